# `make bench-verdicts` prints the tables of docs/verdicts.md. `make bench` runs it too.
.PHONY: bench-verdicts
bench-verdicts:
	@$(INSTALL_DEPENDENCIES) build bench
	@+$(BUILD_AGAIN) all
	@CRITD=$(BUILD)/critd $(PYTHON) -B -m tests.bench.verdicts
