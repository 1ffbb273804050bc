PYTHON ?= python3
BIN := .venv/bin

.PHONY: verify test lint test-system report check-report benchmark

verify: .venv/installed
	$(BIN)/ewcheck verify

test: .venv/dev-installed
	$(BIN)/pytest -n auto

lint: .venv/dev-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Needs Chromium and pdflatex; .ci/run shows the Debian packages.
test-system: .venv/dev-installed
	$(BIN)/pip install --quiet --editable '.[browser]'
	$(BIN)/pytest -m system

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/dev-installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@ .venv/installed
