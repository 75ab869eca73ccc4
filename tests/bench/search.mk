# `make bench-search` prints the tables of docs/search.md. `make bench` runs it too.
# PROBLEMS names a folder of problems, and SCIP the peer, if it is not on PATH.
.PHONY: bench-search
bench-search:
	@$(INSTALL_DEPENDENCIES) build bench
	@+$(BUILD_AGAIN) all
	@CRITD=$(BUILD)/critd $(PYTHON) -B -m tests.bench.search.race $(SEARCH) \
	    $(if $(PROBLEMS),--problems $(PROBLEMS))
