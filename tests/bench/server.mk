.PHONY: bench-server
bench-server: $(BUILD)/critd
	@CRITD=$(BUILD)/critd python3 -m tests.bench.server
