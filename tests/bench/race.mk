# `make bench` prints the tables of docs/performance.md; RACES='rational --seed 2' picks some.
KERNEL_RATE := $(BUILD)/tests/bench/race/kernel_rate

.PHONY: bench
bench:
	@$(INSTALL_DEPENDENCIES) build bench
	@+$(BUILD_AGAIN) all $(KERNEL_RATE)
	@CRITD=$(BUILD)/critd $(PYTHON) tests/bench/race/race.py $(RACES)
	@OPENBLAS_NUM_THREADS=1 $(KERNEL_RATE)
	@$(MAKE) --no-print-directory -s bench-proofs bench-models bench-verdicts bench-search \
	    bench-input bench-estimate

$(KERNEL_RATE): $(KERNEL_RATE).o $(LIBRARY)
	$(COMPILE) $(LDFLAGS) -o $@ $^ $(LDLIBS) -ldl
