# `make wheel` builds the Python package, which needs no compiled program.
.PHONY: wheel
wheel:
	@mkdir -p $(BUILD)
	@$(PYTHON) api/python/build_backend.py $(BUILD)
