PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet -c constraints.txt
PYTEST := $(BIN)/pytest -n auto --maxprocesses 6 --dist worksteal

# Many container images set this. Each worker and each server would then compile everything anew.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test quick thorough lint bench constraints

run: .venv/.installed
	$(BIN)/popmatch

test: lint
	$(BIN)/mypy
	$(PYTEST)

# Leaves out the app and the longest sweeps, and tries a few cases of each property.
quick: lint
	$(PYTEST) -q --hypothesis-profile=quick -m "not slow"

# Tries a hundred times as many cases as `make test`, installs the wheel in a new environment, and
# visits the pages in Firefox and WebKit too.
thorough: lint
	$(BIN)/mypy
	POPMATCH_CLEAN_INSTALL=1 POPMATCH_OTHER_BROWSERS=1 $(PYTEST) --hypothesis-profile=thorough

lint: .venv/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/biome check --error-on-warnings

bench: .venv/.installed-dev
	$(BIN)/python -m benchmarks

# Records what .venv holds. Run it after an upgrade that passes `make test`.
constraints:
	echo "# The versions that the tests pass with. \`make constraints\` writes this file." > constraints.txt
	$(BIN)/python -m pip freeze --exclude-editable >> constraints.txt

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) -e .
	touch $@

.venv/.installed-dev: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) -e ".[dev]"
	touch $@ .venv/.installed
