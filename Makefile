# One command for each task. They use the sage on PATH, or SAGE=..., and leave it unchanged.
# That may be the classic launcher or sage.cli, even as SAGE="python -m sage.cli".
# With no Sage (or SAGE= set to nothing), they build .venv from the passagemath wheels.

# These two are read from the command line only, since conda and others export such names.
PYTHON = python3
ARGS =

# The semicolon makes GNU make 4.2 start a shell, without which there is no `command`.
SAGE ?= $(shell command -v sage;)
SAGE_READY =
ifeq ($(strip $(SAGE)),)
override SAGE := $(CURDIR)/.venv/bin/sage
SAGE_READY = .venv/ready
endif
export SAGE

ON_SAGE = sh tools/sage-python tools/run.py
NO_SAGE = $(PYTHON) tools/run.py

.PHONY: demo shell notebook test quick pytest doctest lint doc benchmark sanitize install \
	install-offline release-check readme-check storage-check modular-check notebook-check clean

demo: $(SAGE_READY)
	@$(ON_SAGE) use python tools/demo.py

shell: $(SAGE_READY)
	@SAGE_STARTUP_FILE="$(CURDIR)/tools/startup.sage" $(ON_SAGE) use sage

notebook: $(SAGE_READY)
	@$(ON_SAGE) notebook python tools/open_notebook.py $(ARGS)

test: doctest pytest

quick: $(SAGE_READY)
	$(ON_SAGE) test python -m pytest -n auto -m "not slow" $(ARGS)

pytest: $(SAGE_READY)
	$(ON_SAGE) test python -m pytest -n auto $(ARGS)

doctest: $(SAGE_READY)
	$(ON_SAGE) test python tools/doctests.py

lint:
	$(NO_SAGE) lint python -m ruff check .
	$(NO_SAGE) lint python -m ruff format --check .
	$(NO_SAGE) lint python -m mypy

doc: $(SAGE_READY)
	$(ON_SAGE) doc python -m sphinx -W --keep-going -E -q -b html doc build/doc
	@echo "The manual is in build/doc/index.html"

benchmark: $(SAGE_READY)
	$(ON_SAGE) use python -m benchmarks $(ARGS)

sanitize:
	$(NO_SAGE) sanitize python tools/sanitize.py

install: $(SAGE_READY)
	sh tools/sage-python tools/install.py

install-offline: $(SAGE_READY)
	sh tools/sage-python tools/install.py --offline

release-check: $(SAGE_READY)
	$(ON_SAGE) release python tools/release_check.py

readme-check: $(SAGE_READY)
	sh tools/sage-python tools/readme_check.py $(ARGS)

storage-check: $(SAGE_READY)
	$(ON_SAGE) use python tools/storage_check.py build/stored

notebook-check: $(SAGE_READY)
	$(ON_SAGE) notebook python tools/notebook_check.py

modular-check:
	$(PYTHON) -m venv --clear build/modular
	build/modular/bin/python -m pip install --no-user --quiet ".[passagemath]"
	cd build/modular && bin/python -I ../../tools/installed_check.py compiled modular

clean:
	rm -rf build dist *.egg-info sage_lascoux/_kernel/*/*.so sage_lascoux/_kernel/*/*.c

.venv/ready:
	@command -v $(PYTHON) >/dev/null || { \
		echo "Neither Sage nor $(PYTHON) was found. Name one: make SAGE=... or make PYTHON=..." >&2; \
		exit 1; }
	@$(PYTHON) tools/make_venv.py
