# `make lint` checks everything; `make lint-c LINT_C='a.c b.c'` checks a few files.
lint_files = $(sort $(shell find solver db api server tests deploy -name node_modules -prune -o \
                                 -name '$(1)' -print))
LINT_C ?= $(call lint_files,*.[ch])

.PHONY: lint lint-c lint-layers lint-scripts
lint:
	@$(INSTALL_DEPENDENCIES) build lint
	@$(MAKE) --no-print-directory -s -k lint-layers lint-scripts lint-web lint-c

lint-c:
	clang-format --dry-run -Werror $(LINT_C)
	printf '%s\n' $(filter %.c,$(LINT_C)) | xargs -P $(CORES) -I{} \
	    clang-tidy --quiet {} -- $(CRITD_CPPFLAGS) -std=c11 -fopenmp -fno-caret-diagnostics

lint-layers:
	$(PYTHON) tests/layers/check.py

lint-scripts:
	flake8 $(call lint_files,*.py)
	$(if $(wildcard api/python),mypy --strict --cache-dir $(BUILD)/mypy api/python)
	shellcheck .ci/run $(call lint_files,*.sh)
