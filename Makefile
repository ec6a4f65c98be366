PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
PORT ?= 8000

.PHONY: run check test lint benchmarks

# Show a real expansion, then serve the vocabulary on loopback.
run: $(VENV)/.installed
	$(BIN)/demonyms expand "Peruvian poetry"
	$(BIN)/demonyms serve --port $(PORT)

# Lint and the quick tests.
check: lint
	$(BIN)/python -m pytest -q -n 2 --dist loadfile -m "not slow"

test: $(VENV)/.installed-dev
	$(BIN)/python -m pytest -n 2 --dist loadfile

lint: $(VENV)/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/python -m tools.check_complexity

benchmarks: $(VENV)/.installed-dev
	$(BIN)/python -m pip install --quiet --editable '.[benchmarks]'
	$(BIN)/python -m benchmarks $(ONLY)

$(VENV)/.installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

$(VENV)/.installed-dev: $(VENV)/.installed
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	touch $@
