# Every target sets up what it needs in .venv. Only Python 3.11 or later and make are required, except by
# test-windows.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
GEOINTERP := $(BIN)/geointerp

.PHONY: help demo test test-plain lint stub docs reference pictures bench tables wheel-test test-oldest test-newest \
	test-windows
.DELETE_ON_ERROR:
.PRECIOUS: $(VENV)/.has-%

help:
	@echo "make demo         a faulted map, a volume with its range and an old deck, into build/demo"
	@echo "make test         run the tests"
	@echo "make test-plain   the kernels' tests again, compiled by plain numba.njit"
	@echo "make tables       recompute the tables of the five sources, into build/tables"
	@echo "make figures      redraw their computed figures, into build/figures"
	@echo "make bench        time geointerp beside its peers; ONLY='kriging cut' picks parts"
	@echo "make lint         ruff, mypy and the direction of imports"
	@echo "make docs         build the manual as a site, into build/site"
	@echo "make reference    rewrite the manual's pages of options and its gallery"
	@echo "make pictures     redraw the manual's pictures"
	@echo "make stub         rewrite geointerp/__init__.pyi, after a change to an option"
	@echo "make wheel-test   install a wheel in a clean environment and run a job with it"
	@echo "make test-oldest  the tests with the lowest allowed dependencies; test-newest, with the highest"
	@echo "make test-windows some tests on a Windows Python under Wine; TESTS=tests/plots picks others"

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

# .has-plot, .has-test and so on: the package is installed with that extra.
$(VENV)/.has-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[$*]"
	@touch $@

demo: $(VENV)/.has-plot
	@mkdir -p build/demo
	$(GEOINTERP) krige2d sample_data/synthetic_field.deck -o build/demo/deck_printout.txt --quiet
	$(GEOINTERP) krige2d sample_data/tops.csv --where zone=Upper --value top --faults sample_data/tops_faults.csv \
		--cell 25 --tie --title "Top of Upper (synthetic)" --plot build/demo/structure.png --quiet
	$(GEOINTERP) volume configs/tops_volume.yaml -o build/demo/volume.txt --plot build/demo/volume.png --quiet
	@sed '/^How it was found/,$$d' build/demo/volume.txt
	@echo "These data are synthetic. The map, the volume's picture and a 1982 deck's printout are in build/demo."

test: $(VENV)/.has-test
	$(GEOINTERP) warm
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest --numprocesses auto --dist loadfile

# One process, so that each kernel is compiled once.
KERNEL_TESTS := tests/geostat/test_kriging.py tests/geostat/test_neighbourhoods.py tests/geostat/test_variograms.py \
	tests/reservoir tests/surfaces tests/surrogate/test_designs.py
test-plain: $(VENV)/.has-test
	GEOINTERP_KERNELS=numba OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest $(KERNEL_TESTS)

lint: $(VENV)/.has-test $(VENV)/.has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

stub: $(VENV)/.has-test
	$(BIN)/python tests/stub.py

docs: $(VENV)/.has-docs
	$(BIN)/mkdocs build
	@echo "Open build/site/index.html. For the search too, run: $(BIN)/mkdocs serve"

reference: $(VENV)/.has-docs
	$(BIN)/python tests/manual/generate.py

pictures: $(VENV)/.has-docs
	$(BIN)/python tests/manual/draw.py

bench: $(VENV)/.has-bench
	$(GEOINTERP) warm
	$(BIN)/python tests/benchmarks/run.py $(ONLY)

wheel-test:
	rm -rf build/wheel
	$(PYTHON) -m venv build/wheel/venv
	build/wheel/venv/bin/python -m pip wheel --quiet --disable-pip-version-check --no-deps --wheel-dir build/wheel .
	build/wheel/venv/bin/python -m pip install --quiet --disable-pip-version-check --no-compile build/wheel/*.whl
	cd build/wheel && venv/bin/geointerp example wells \
		&& venv/bin/geointerp krige2d wells.csv --value thickness --outline outline.csv -o map.asc

test-oldest: RESOLUTION = lowest-direct
test-newest: RESOLUTION = highest
test-oldest test-newest: | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check uv
	$(BIN)/uv venv --quiet --clear --python $(PYTHON) build/$@
	$(BIN)/uv pip install --quiet --python build/$@ --resolution $(RESOLUTION) --editable ".[test]"
	build/$@/bin/geointerp warm
	OPENBLAS_NUM_THREADS=1 build/$@/bin/python -m pytest --numprocesses auto --dist loadfile

build/windows/.built: pyproject.toml tests/windows/build.sh | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check uv
	UV=$(BIN)/uv tests/windows/build.sh build/windows
	@touch $@

# It is not part of CI, since it needs Wine and micromamba. Wine is slow, so these are the tests of what differs
# between systems: processes, files, kernels and pickles; and the decks and the results of earlier releases.
TESTS ?= tests/cli tests/core tests/formats/test_decks.py tests/released tests/workflows/test_optimize.py \
	tests/workflows/python/test_pickling.py
test-windows: build/windows/.built
	tests/windows/python.sh build/windows -m geointerp warm
	OPENBLAS_NUM_THREADS=1 tests/windows/python.sh build/windows -m pytest $(TESTS)

include tests/tables/tables.mk
