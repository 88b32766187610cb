import subprocess
import sys

# Handlers run last in, first out, so this one sees what the program's own has done.
PROGRAM = """
import atexit, gc
from transfer.cli.main import main

atexit.register(lambda: print("frozen at exit:", gc.get_freeze_count() > 0))
try:
    main(["--version"])
finally:
    print("frozen before:", gc.get_freeze_count() > 0)
"""


def test_the_collector_is_left_alone_until_the_program_exits(checkout):
    command = [sys.executable, "-c", PROGRAM]
    ran = subprocess.run(command, cwd=checkout, capture_output=True, text=True, check=True)
    assert ran.stdout.splitlines()[1:] == ["frozen before: False", "frozen at exit: True"]
