PYTHON ?= python3
BIN := .venv/bin
# Tests and benchmarks start many processes, which should not each compile the package.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test lint bench

demo: .venv/installed
	$(BIN)/tiger-transfer convert samples/*.pl

# With TIGER_TRANSFER_WHOLE=1, the slow tests run too.
test: lint
	$(BIN)/pytest -q --numprocesses auto --maxprocesses 4 --dist worksteal -p no:benchmark

bench: .venv/installed-dev
	$(BIN)/pytest -q tests/benchmarks -o python_files='bench_*.py' -o python_functions='bench_*' \
		--benchmark-columns=min,median,rounds --benchmark-sort=name

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --no-compile --editable .
	touch $@

.venv/installed-dev: .venv/installed
	$(BIN)/pip install --quiet --disable-pip-version-check --no-compile --editable '.[dev]'
	touch $@
