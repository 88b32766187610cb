import signal
from contextlib import ExitStack, closing

import pytest

from tests.support.annotating import Desk, Running
from transfer.commands.annotate import open_session


@pytest.fixture
def desk(messages):
    with ExitStack() as stack:

        def desk(*paths, **options):
            session = open_session(*paths, report=lambda it: messages.append(str(it)), **options)
            return Desk(stack.enter_context(closing(session)))

        yield desk


@pytest.fixture
def start():
    started = []

    def start(*arguments):
        started.append(Running(*arguments))
        return started[-1]

    yield start
    for it in started:
        if it.process.returncode is None:
            it.end(signal.SIGKILL)
