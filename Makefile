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
	$(BIN)/mypy --explicit-package-bases --ignore-missing-imports examples/implementations/*.py
	$(BIN)/mypy --ignore-missing-imports benchmarks
	$(BIN)/lint-imports

# Needs Chromium, pdflatex, a C compiler and git; .ci/run shows the Debian packages.
test-system: .venv/dev-installed
	$(BIN)/pip install --quiet --editable '.[browser]'
	$(BIN)/pytest -m system

report: .venv/installed
	$(BIN)/ewcheck verify --out reports

# Git ignores what is left out of the comparison.
check-report: .venv/installed
	$(BIN)/ewcheck verify --out reports/latest
	diff --recursive --brief -x latest -x certificates -x 'resume.sqlite*' -x .lock \
		reports reports/latest || { echo "reports/ is stale: run make report"; exit 1; }

benchmark: .venv/installed
	$(BIN)/python benchmarks/run.py $(ARGS)

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/dev-installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@ .venv/installed
