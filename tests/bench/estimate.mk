# `make bench-estimate` checks the cost model; `make fit-estimate` fits its weights again.
WORK_TERMS := $(BUILD)/tests/bench/estimate/work_terms

.PHONY: bench-estimate fit-estimate
bench-estimate: all
	@CRITD=$(BUILD)/critd $(PYTHON) tests/bench/estimate/accuracy.py

fit-estimate: all $(WORK_TERMS)
	CRITD=$(BUILD)/critd $(PYTHON) tests/bench/estimate/fit.py $(WORK_TERMS)
	clang-format -i solver/estimate/weights.h

$(WORK_TERMS): $(WORK_TERMS).o $(LIBRARY)
	$(COMPILE) $(LDFLAGS) -o $@ $^ $(LDLIBS)

-include $(WORK_TERMS).d
