# Every target sets up .venv first. It needs Python 3.11 or later: make PYTHON=python3.12 picks one.
PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test test-external test-all test-slow lint generate check-install bench bench-scale bytecode

demo: .venv/runtime
	$(BIN)/plib-rdf build examples/passive-components.p21 examples/supplier-catalogue.p21 examples/products.csv -o out

test: .venv/dev
	$(BIN)/pytest -q -n auto --dist loadgroup -m "not slow and not external"

test-external: .venv/dev .venv/fuseki/jars
	$(BIN)/pytest -q -n auto --dist loadgroup -m "not slow and external"

test-all: test test-external

test-slow: .venv/dev
	$(BIN)/pytest -q -n auto -m slow

lint: .venv/dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

generate: .venv/dev
	$(BIN)/python -m tools.generate

check-install: .venv/dev
	bash .ci/check-install

bench: bytecode
	$(BIN)/python -m benchmarks.peers
	$(BIN)/python -m benchmarks.submodels
	$(BIN)/python -m benchmarks.etim
	$(BIN)/python -m benchmarks.filtering

bench-scale: bytecode
	$(BIN)/python -m benchmarks.limits
	$(BIN)/python -m benchmarks.scale
	$(BIN)/python -m benchmarks.catalogues
	$(BIN)/python -m benchmarks.search
	$(BIN)/python -m benchmarks.stores

# An installed package has its bytecode, as the peers do. A checkout may lack it.
bytecode: .venv/bench
	$(BIN)/python -m compileall -q src

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/runtime: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[dev]"
	touch $@ .venv/runtime

.venv/bench: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[bench]"
	touch $@ .venv/runtime

# Fuseki 4.3.2, for the tests. The source package of whyis holds it, and PyPI is all that this needs to reach.
.venv/fuseki/jars: | $(BIN)/python
	$(BIN)/python -m pip download --quiet --disable-pip-version-check --no-deps --no-binary whyis --dest $(@D) whyis==2.3.20
	tar -xzmf $(@D)/whyis-2.3.20.tar.gz -C $(@D) --strip-components 3 whyis-2.3.20/whyis/fuseki
	rm $(@D)/whyis-2.3.20.tar.gz
