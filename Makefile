# One command for each task. They use the sage on PATH, or SAGE=..., and leave it unchanged.
# That may be the classic launcher or sage.cli, even as SAGE="python -m sage.cli".
# With no Sage (or SAGE= set to nothing), they build .venv from the passagemath wheels.

PYTHON ?= python3
SAGE ?= $(shell command -v sage)
ifeq ($(strip $(SAGE)),)
override SAGE := $(CURDIR)/.venv/bin/sage
HOST := .venv/ready
endif
export SAGE

ON_SAGE = sh tools/sage-python tools/run.py
NO_SAGE = $(PYTHON) tools/run.py

.PHONY: demo shell notebook test pytest doctest lint doc benchmark sanitize install install-offline \
	release-check launcher-check modular-check notebook-check clean

demo: $(HOST)
	@$(ON_SAGE) use python tools/demo.py

shell: $(HOST)
	@SAGE_STARTUP_FILE="$(CURDIR)/tools/startup.sage" $(ON_SAGE) use sage

notebook: $(HOST)
	@$(ON_SAGE) notebook python tools/open_notebook.py $(ARGS)

test: doctest pytest

pytest: $(HOST)
	$(ON_SAGE) test python -m pytest $(ARGS)

doctest: $(HOST)
	$(ON_SAGE) test python tools/doctests.py

lint:
	$(NO_SAGE) lint python -m ruff check .
	$(NO_SAGE) lint python -m ruff format --check .
	$(NO_SAGE) lint python -m mypy

doc: $(HOST)
	$(ON_SAGE) doc python -m sphinx -W --keep-going -E -q -b html doc build/doc
	@echo "The manual is in build/doc/index.html"

benchmark: $(HOST)
	$(ON_SAGE) use python -m benchmarks $(ARGS)

sanitize:
	$(NO_SAGE) sanitize python tools/sanitize.py

install: $(HOST)
	sh tools/sage-python tools/install.py

install-offline: $(HOST)
	sh tools/sage-python tools/install.py --offline

release-check: $(HOST)
	$(ON_SAGE) release python tools/release_check.py

launcher-check: $(HOST)
	$(ON_SAGE) release python tools/release_check.py launcher

notebook-check: $(HOST)
	$(ON_SAGE) notebook python tools/notebook_check.py

modular-check:
	$(PYTHON) -m venv --clear build/modular
	build/modular/bin/python -m pip install --quiet ".[passagemath]"
	cd build/modular && bin/python -I ../../tools/installed_check.py compiled modular

clean:
	rm -rf build dist *.egg-info sage_lascoux/_kernel/*/*.so sage_lascoux/_kernel/*/*.c

.venv/ready:
	@echo "Making the Python environment .venv."
	@$(PYTHON) -m venv .venv
	@$(PYTHON) tools/patient.py \
		"Installing Sage (passagemath) into .venv. This is done once, and takes a few minutes and 4 GB." \
		.venv/bin/python -m pip install "passagemath-standard>=10.8,<10.9"
	@touch $@
