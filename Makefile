# Every target installs what it needs: system packages by apt-get, the rest into .venv.
PYTHON ?= python3
export PYTHON
BIN := $(CURDIR)/.venv/bin
export PATH := $(BIN):$(PATH)
BUILD := $(BIN)/pip install --quiet --no-build-isolation --no-deps -Csetup-args=-Dwerror=true

.PHONY: demo test lint test-release test-checked develop wheel test-wheel bench clean
.PHONY: test-kills
.PHONY: bench-rules bench-units bench-libraries test-peers

demo: .venv/has-pyqn .venv/has-demo
	$(BIN)/python examples/assimilation.py

test: lint test-release test-checked

develop: .venv/has-pyqn .venv/has-test
	tools/require g++ pkg-config cmake

lint: develop
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

test-release: develop
	$(BIN)/pytest -q -n 2

# A second environment borrows the packages of the first, but has its own pyqn. The library
# path is for MPI. Tests that reach no more of this build than the others do are left out.
test-checked: develop
	$(BIN)/python -m venv --without-pip build/checked-env
	site() { "$$1" -c 'import site; print(site.getsitepackages()[0])'; }; \
	site $(BIN)/python > "$$(site build/checked-env/bin/python)/borrowed.pth"
	build/checked-env/bin/python -P -m pip install --quiet --no-build-isolation --no-deps \
	    --ignore-installed -Csetup-args=-Dwerror=true -Csetup-args=-Dchecked=true \
	    -Cbuild-dir=build/checked .
	LD_LIBRARY_PATH=$(CURDIR)/.venv/lib build/checked-env/bin/python -P -m pytest -q -n 2 \
	    -k "not (meson_installs or test_docs or test_examples or test_problems)"

# 1,000 SIGKILLs, and a full disk at each write: see docs/long-runs.md.
test-kills: develop
	$(BIN)/python -P tests/long_runs/campaign/campaign.py

# The wheel is built from the sdist, which holds the last commit. The repair puts the Fortran
# runtime inside it.
wheel: .venv/has-wheel
	tools/require git
	rm -rf dist build/unrepaired
	$(BIN)/python -m build --outdir build/unrepaired -Cdist-args=--allow-dirty .
	$(BIN)/auditwheel repair --wheel-dir dist build/unrepaired/*.whl
	mv build/unrepaired/*.tar.gz dist

test-wheel: wheel
	tools/check-wheel

# Twenty times the examples, and new ones each time.
.PHONY: fuzz-files
fuzz-files: develop
	$(BIN)/pytest -q --hypothesis-profile long tests/cli/test_fuzzed_files.py tests/cli/test_spellings.py

# Other machines and another compiler. Each takes minutes, so .ci/run leaves them out.
.PHONY: test-aarch64 test-windows test-flang
test-aarch64: PACKAGES = gfortran-aarch64-linux-gnu qemu-user
test-windows: PACKAGES = gfortran-mingw-w64-x86-64-posix wine wine64
test-flang: PACKAGES = flang-19
test-aarch64 test-windows test-flang: .venv/has-pyqn
	tools/require $(PACKAGES)
	tools/ports/run $(@:test-%=%)

bench: .venv/has-pyqn .venv/has-bench .venv/has-fits
	tools/require g++ libeigen3-dev liblbfgspp-dev
	$(BIN)/python benchmarks/speed.py
	$(BIN)/python benchmarks/solves.py
	$(BIN)/python benchmarks/memory.py
	$(BIN)/python benchmarks/reductions.py
	$(BIN)/python benchmarks/reading.py docs/command-line.md
	$(BIN)/python benchmarks/bounded_tables.py docs/bounds.md
	$(BIN)/python benchmarks/evaluations.py docs/performance.md

# The peers' own tests, with L-BFGS-B routed to pyqn.
test-peers: .venv/has-pyqn .venv/has-peers
	failed=0; for peer in scipy sklearn statsmodels; do \
	    OMP_NUM_THREADS=1 $(BIN)/python tests/peers/run.py $$peer || failed=1; \
	done; exit $$failed

bench-rules: .venv/has-pyqn .venv/has-bench .venv/has-fits
	OPENBLAS_NUM_THREADS=1 $(BIN)/python benchmarks/rules.py docs/method.md

bench-units: .venv/has-pyqn .venv/has-units
	OPENBLAS_NUM_THREADS=1 $(BIN)/python benchmarks/units.py docs/real-units.md

bench-libraries: .venv/has-pyqn .venv/has-fits
	$(BIN)/python benchmarks/libraries.py docs/scipy.md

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
