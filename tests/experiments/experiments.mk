# `make experiments` measures for about SWEEP_SECONDS, and rewrites the figures and the numbers of
# docs/experiments.md.
SWEEP_SECONDS ?= 75

.PHONY: experiments
experiments: $(BUILD)/critd
	CRITD=$(BUILD)/critd $(PYTHON) -m tests.experiments.run --seconds $(SWEEP_SECONDS)
