# Every target makes .venv and installs what it needs, at the versions in requirements.lock.
ifeq ($(OS),Windows_NT)
PYTHON ?= python
PY := .venv/Scripts/python.exe
else
PYTHON ?= python3
PY := .venv/bin/python
endif
export PYTHONUTF8 := 1
INSTALL := $(PY) -m pip install --quiet --constraint requirements.lock
EDITABLE := $(INSTALL) --build-constraint requirements.lock --editable
QUARTO := . .venv/quarto.sh &&
# With several workers, Quarto compiles the styles again for each page, which takes longer.
PAGES := --n-workers 0 --skip-folder-re '^([_.]|tests)'

# setuptools would print a banner about editable installs.
.venv/%.done: export PYTHONWARNINGS := ignore:Editable installation

.PHONY: paper test quick coverage export outputs lab lock docs preview readme site-sources check-docs dist check-install bench bench-large bench-prediction bench-coverage bench-splitting

paper: .venv/run.done
	$(PY) -m lassodf

test: .venv/dev.done
	$(PY) -m tools.check

SINCE ?= HEAD
quick: export
	$(PY) -m tools.check --since $(SINCE)

coverage: .venv/dev.done
	$(PY) -m tools.check --coverage

export: .venv/dev.done
	$(PY) -m tools.export

outputs: export
	$(PY) -m tools.check --save $(NB)
	$(PY) -m tools.export

lab: .venv/dev.done
	$(PY) -m jupyterlab nbs

lock: | $(PY)
	$(INSTALL) uv py-rattler packaging
	$(PY) -m tools.lock

# nbdev keeps its processed pages in _proc, and cannot tell when tools/site/ has changed.
docs: site-sources
	rm -rf _proc
	$(QUARTO) .venv/bin/nbdev-docs $(PAGES)
	$(QUARTO) $(PY) -m tools.site downloads

preview: site-sources
	$(QUARTO) .venv/bin/nbdev-preview $(PAGES)

readme: site-sources
	$(QUARTO) .venv/bin/nbdev-readme

site-sources: .venv/dev.done .venv/quarto.sh
	$(PY) -m tools.site sources

check-docs: docs
	$(QUARTO) $(PY) -m tools.check_site

dist: .venv/dev.done
	$(PY) -m build --no-isolation

check-install: dist
	$(PY) -m tools.check_install

bench: .venv/dev.done .venv/adelie.done
	$(PY) -m benchmarks.peers
	$(PY) -m benchmarks.cv
	$(PY) -m benchmarks.glm
	$(PY) -m benchmarks.glm_cv
	$(PY) -m benchmarks.glm_families

bench-large: .venv/dev.done .venv/adelie.done
	$(PY) -m benchmarks.large
	$(PY) -m benchmarks.scaling
	$(PY) -m benchmarks.levels

bench-prediction: .venv/dev.done .venv/bench.done
	$(PY) -m benchmarks.prediction
	$(PY) -m benchmarks.glm_prediction

bench-coverage: .venv/dev.done .venv/bench.done
	$(PY) -m benchmarks.coverage

bench-splitting: .venv/dev.done .venv/bench.done
	$(PY) -m benchmarks.splitting

$(PY):
	$(PYTHON) -m venv .venv

.venv/pip.done: requirements.lock | $(PY)
	$(INSTALL) pip
	touch $@

.venv/run.done: settings.ini .venv/pip.done
	$(EDITABLE) .
	touch $@

.venv/adelie.done: .venv/bench.done
	$(INSTALL) --no-deps adelie
	touch $@

.venv/quarto.sh: .venv/docs.done
	$(PY) -m tools.site.quarto

.PRECIOUS: .venv/%.done
.venv/%.done: settings.ini .venv/pip.done
	$(EDITABLE) ".[$*]"
	touch $@
