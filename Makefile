PYTHON ?= python3
BIN := .venv/bin

.PHONY: verify test test-quick bytecode lint test-system report check-report benchmark

verify: .venv/installed
	$(BIN)/ewcheck verify

test: .venv/dev-installed bytecode
	$(BIN)/pytest -n auto

test-quick: .venv/dev-installed bytecode
	$(BIN)/pytest -n auto -m 'not system and not slow'

# Where Python may not write it, every worker would compile the sources again.
bytecode: | $(BIN)/pip
	$(BIN)/python -m compileall -q encodings verifier

lint: .venv/dev-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/mypy --explicit-package-bases --ignore-missing-imports examples/implementations/*.py
	$(BIN)/mypy --ignore-missing-imports benchmarks
	$(BIN)/lint-imports

# Needs Coq, Chromium, pdflatex, Node.js, a C compiler and git; .ci/run shows the Debian packages.
test-system: .venv/dev-installed bytecode
	$(BIN)/pip install --quiet --editable '.[browser,notebook]'
	$(BIN)/pytest -n auto --dist worksteal -m system

report: .venv/installed
	$(BIN)/ewcheck verify --out reports
	$(BIN)/python -m ewcheck.methods.coq.documents > reports/statements.v

# Git ignores the files that are left out, but for statements.v, which a test compares.
check-report: .venv/installed
	$(BIN)/ewcheck verify --out reports/latest
	diff --recursive --brief -x latest -x certificates -x 'resume.sqlite*' -x .lock \
		-x proofs -x withdrawn-report.zip -x statements.v -I '^  "versions": ' \
		reports reports/latest || { echo "reports/ is stale: run make report"; exit 1; }

benchmark: .venv/installed bytecode
	$(BIN)/pip install --quiet --editable '.[model-count]'
	$(BIN)/python benchmarks/run.py $(ARGS)

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/dev-installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@ .venv/installed
