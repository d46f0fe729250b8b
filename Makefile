PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin

.PHONY: run test

run: $(VENV)/.installed
	$(BIN)/mrg-sumo run manhattan-accident

test: $(VENV)/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/pytest -n 2 --dist loadgroup

$(VENV)/.installed: pyproject.toml constraints.txt
	sh scripts/system-packages.sh sumo
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet -c constraints.txt -e .
	touch $@

$(VENV)/.installed-dev: $(VENV)/.installed
	sh scripts/system-packages.sh tests
	$(BIN)/python -m pip install --quiet -c constraints.txt -e '.[dev]'
	touch $@
