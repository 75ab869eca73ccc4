# `make bench-input` prints the table of docs/problems.md. `make bench` runs it too.
.PHONY: bench-input
bench-input: all
	@CRITD=$(BUILD)/critd $(PYTHON) -B -m tests.bench.long_input
