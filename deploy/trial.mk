# `make run` takes a new machine to a running daemon; `make stop` ends that daemon.
CORES := $(shell nproc)
INSTALL_DEPENDENCIES := sh deploy/install-dependencies.sh
# A second make sees the packages that the first one installed.
BUILD_AGAIN = $(MAKE) --no-print-directory -s -j$(CORES)

.PHONY: run stop
run:
	@$(INSTALL_DEPENDENCIES) build run
	@echo Building $(BUILD)/critd
	@+$(BUILD_AGAIN) all
	@CRITD=$(BUILD)/critd sh deploy/trial.sh start

stop:
	@sh deploy/trial.sh stop
