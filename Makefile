PYTHON ?= python3
CORES ?= 8
BIN := .venv/bin
READY := .venv/.installed

.PHONY: report resume test lint setup

report: $(READY)
	$(BIN)/snakemake --cores $(CORES)
	@echo "The report is results/report/index.html"

# A run that was killed outright leaves its lock behind.
resume: $(READY)
	$(BIN)/snakemake --unlock
	$(MAKE) report

test: $(READY)
	$(BIN)/pytest -n 2 --dist loadfile

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/snakefmt --check Snakefile rules

setup: $(READY)

# Quarto's package downloads its program while it installs, so it is optional, and not tried offline.
$(READY): requirements.lock pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "salmonref needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -r requirements.lock
	$(BIN)/python -m pip install --quiet --no-deps -e .
	@if [ -z "$$SALMONREF_MIRROR$$SALMONREF_OFFLINE" ] && ! command -v quarto >/dev/null; then \
		$(BIN)/python -m pip install --quiet --retries 0 --timeout 10 'quarto-cli>=1.7' >/dev/null 2>&1 \
			|| echo "Quarto could not be installed, so pandoc will render the report."; \
	fi
	@touch $@
