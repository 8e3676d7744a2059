# Each target sets up what it needs in .venv. Only Python 3.11+ and make are needed beforehand.
PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint requirements.lock
unexport PYTHONDONTWRITEBYTECODE # or each process that a test starts compiles every source again
export PATH := $(CURDIR)/$(BIN):$(PATH)

.PHONY: run test lint bench lock

# Serve the dashboard. ARGS="--port 8080" passes options.
run: .venv/has-run
	$(BIN)/delivery-dashboard $(ARGS)

# Every check and test. ARGS="tests/workplace" picks tests.
test: lint
	sh .ci/install-test-tools
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile --no-loadscope-reorder $(ARGS)

lint: .venv/has-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo

# Every benchmark. ARGS="startup load" picks some.
bench: .venv/has-bench
	sh .ci/install-test-tools
	$(BIN)/python -m benchmarks $(ARGS)

# Pin the newest versions that pyproject.toml allows.
lock: .venv/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --dry-run --ignore-installed --report .venv/resolved.json '.[bench]'
	$(BIN)/python .ci/write_lock.py .venv/resolved.json requirements.lock

.venv/pyvenv.cfg:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
		{ echo "Python 3.11 or later is needed. Name one: make PYTHON=python3.12"; exit 1; }
	$(PYTHON) -m venv .venv || { rm -f $@; exit 1; }

.venv/has-run: pyproject.toml requirements.lock .venv/pyvenv.cfg
	@echo "Installing into .venv. The first time takes a few minutes."
	$(INSTALL) --editable .
	touch $@

.venv/has-dev .venv/has-bench: .venv/has-%: pyproject.toml requirements.lock .venv/pyvenv.cfg
	@echo "Installing into .venv. The first time takes a few minutes."
	$(INSTALL) --editable '.[$*]'
	touch $@ .venv/has-run
