# make.py does the work, so that it is the same on Windows.
PYTHON ?= python3
CORES ?= 8

.PHONY: report resume setup test quick-test lint

.DEFAULT_GOAL := report
report resume setup test quick-test lint:
	@$(PYTHON) make.py $@ --cores $(CORES)
