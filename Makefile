# Every target installs what it needs: system packages by apt-get, the rest into .venv.
PYTHON ?= python3
export PYTHON
BIN := $(CURDIR)/.venv/bin
export PATH := $(BIN):$(PATH)
BUILD := $(BIN)/pip install --quiet --no-build-isolation --no-deps -Csetup-args=-Dwerror=true

.PHONY: demo test lint test-release test-checked develop clean

demo: .venv/has-pyqn .venv/has-demo
	$(BIN)/python examples/assimilation.py

test: lint test-release test-checked

develop: .venv/has-pyqn .venv/has-test
	tools/require g++ pkg-config

lint: develop
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

test-release: develop
	$(BIN)/pytest -q -n 2

# A second environment borrows the packages of the first, but has its own pyqn.
test-checked: develop
	$(BIN)/python -m venv --without-pip build/checked-env
	site() { "$$1" -c 'import site; print(site.getsitepackages()[0])'; }; \
	site $(BIN)/python > "$$(site build/checked-env/bin/python)/borrowed.pth"
	build/checked-env/bin/python -P -m pip install --quiet --no-build-isolation --no-deps \
	    --ignore-installed -Csetup-args=-Dwerror=true -Csetup-args=-Dchecked=true \
	    -Cbuild-dir=build/checked .
	build/checked-env/bin/python -P -m pytest -q -n 2

clean:
	rm -rf .venv build dist

.venv/has-pip:
	tools/require gcc gfortran python3-dev python3-venv
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet 'pip>=25.1'
	touch $@

# An editable install: the Fortran is rebuilt on import when it has changed.
.venv/has-pyqn: .venv/has-build
	$(BUILD) -Cbuild-dir=build/develop --editable .
	touch $@

.PRECIOUS: .venv/has-%
.venv/has-%: pyproject.toml .venv/has-pip
	$(BIN)/pip install --quiet --group $*
	touch $@
