# `make test` installs what is missing, builds, and runs every suite; ONLY=word picks suites by name.
SANITIZED := $(BUILD)/sanitized
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
# Debian's own Python is the one that has Debian's modules.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)

.PHONY: test
test:
	@$(INSTALL_DEPENDENCIES) build test
	@echo Building the program and the unit tests, plain and with sanitizers
	@+$(BUILD_AGAIN) all unit-programs
	@+$(BUILD_AGAIN) unit-programs BUILD=$(SANITIZED) SANITIZE='$(SANITIZERS)' CFLAGS='-O1 -g1'
	@$(PYTHON) tests/run.py --build $(BUILD) --sanitized $(SANITIZED) --only '$(ONLY)'
