.PHONY: bench-array
bench-array: $(BUILD)/critd
	CRITD=$(abspath $<) $(PYTHON) -m tests.bench.job_array $(SHAPE)
