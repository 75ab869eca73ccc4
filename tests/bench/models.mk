# Prints the table of docs/models.md; MODELS='views' picks some rows.
.PHONY: bench-models
bench-models: $(BUILD)/critd
	@CRITD=$(BUILD)/critd $(PYTHON) tests/bench/race/models.py $(MODELS)
