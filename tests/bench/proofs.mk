# `make bench-proofs` prints the table of docs/mathematics.md. `make bench` runs it too.
.PHONY: bench-proofs
bench-proofs:
	@$(INSTALL_DEPENDENCIES) build bench
	@+$(BUILD_AGAIN) all
	@CRITD=$(BUILD)/critd $(PYTHON) -B tests/bench/race/proofs.py
