PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/pip install --quiet --disable-pip-version-check --constraint constraints.txt --editable

.PHONY: bench demo install test test-slow lint docs screenshot pins

demo: .venv/runs
	@$(BIN)/eocbot demo

install: .venv/installed

test: .venv/installed
	$(BIN)/pytest -n auto --dist worksteal -m 'not slow'

test-slow: .venv/installed
	$(BIN)/pytest -n auto --dist worksteal -m slow

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/installed
	$(INSTALL) '.[bench]'
	$(BIN)/python -m bench

docs: .venv/installed
	$(BIN)/python docs/reference.py > docs/commands.md
	$(BIN)/eocbot plan schema > docs/plan.schema.json
	$(BIN)/python -c 'from bot.cli.new_centre.folder import env_example; print(env_example(), end="")' > .env.example

screenshot: .venv/installed
	$(BIN)/python docs/screenshot.py

.venv/runs: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(INSTALL) .
	@touch $@

.venv/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(INSTALL) '.[test,lint]'
	@touch .venv/runs $@

# Moves every pin to the newest version that pyproject.toml allows.
pins:
	$(PYTHON) -m venv --clear .venv
	$(BIN)/pip install --quiet --editable '.[test,lint]'
	$(BIN)/pip list --format freeze --exclude eocbot --exclude pip --exclude setuptools > constraints.txt
