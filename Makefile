PYTHON ?= python3
FROM ?= ../shared/upstream ../shared/schemas
VENV := .venv
BIN := $(VENV)/bin
OLDEST := $(VENV)/oldest
BINDINGS := $(BIN)/vecgen generate --built-in --runtime vecgen.runtime \
	--python-dir generator/vecgen/harness/bindings
# The tests that lean most on `re`, expat and the rest of the standard library.
OLDEST_TESTS := tests/spec/readers tests/review/audit tests/test_golden.py \
	tests/runtime/xml/test_reading.py tests/runtime/xml/test_writing.py tests/runtime/xml/test_both_readers.py \
	tests/runtime/xml/test_kbl.py \
	tests/runtime/xml/test_round_trip.py::test_a_real_file_keeps_its_data_and_stays_valid

# Without bytecode, every worker of pytest compiles the tests and its plug-ins anew.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo generate builtin bindings test test-quick test-oldest lint bench

demo: $(VENV)/.installed
	@$(BIN)/vecgen generate vec-2.1.0 --built-in --python-dir examples/vec_2_1_0
	@$(BIN)/python examples/demo.py

# The bundled excerpt into generated/, which updates the golden files.
# Another source: make generate ARGS="path/to/v210 -o out"
generate: $(VENV)/.installed
	$(BIN)/vecgen generate $(ARGS)

# The built-in releases, from a clone of upstream or any folders with pages or XSDs.
builtin: $(VENV)/.installed
	$(BIN)/python -m vecgen.spec.update_built_in $(FROM)

# The committed bindings that harness/ imports.
bindings: $(VENV)/.installed
	$(BINDINGS)/vec vec-2.2.0
	$(BINDINGS)/kbl kbl-2.5.sr1

test: $(VENV)/.installed-dev
	$(BIN)/pytest -n auto $(ARGS)

test-quick: $(VENV)/.installed-dev
	$(BIN)/pytest -n auto -m "not slow" $(ARGS)

# Debian's Python may lack pip, so the pip of the main environment installs into this one.
test-oldest: | $(BIN)/python
	python=$$($(BIN)/python .ci/oldest_python.py) && "$$python" -m venv --clear --without-pip $(OLDEST)
	$(OLDEST)/bin/python --version
	$(BIN)/python -m pip --python $(OLDEST)/bin/python install --quiet --no-compile \
		--editable . hypothesis pytest pytest-timeout pytest-xdist
	$(OLDEST)/bin/python -m pytest -n auto $(OLDEST_TESTS)

lint: $(VENV)/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/black --check .
	$(BINDINGS)/vec vec-2.2.0 --check
	$(BINDINGS)/kbl kbl-2.5.sr1 --check
	$(BIN)/mypy

bench: $(VENV)/.installed
	$(BIN)/python -m pip install --quiet --editable ".[bench]"
	$(BIN)/python -m benchmarks $(ARGS)

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

$(VENV)/.installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@ $(VENV)/.installed
