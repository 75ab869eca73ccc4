# `make test` installs what is missing, builds, and runs every suite; ONLY=word picks suites by name.
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
# Debian's own Python is the one that has Debian's modules.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)

# tests/run.py builds each VARIANT in a folder of that name.
ifeq ($(VARIANT),sanitized)
override CFLAGS := -O1 -g1 $(SANITIZERS) -DCRITD_CHECKED
endif
# Only LLVM's OpenMP library tells ThreadSanitizer where its threads meet.
ifeq ($(VARIANT),tsan)
override CC := clang
override CFLAGS := -O1 -g1 -fsanitize=thread -DCRITD_NO_CLONES -w
endif

.PHONY: test
test:
	@command -v $(PYTHON) >/dev/null || $(INSTALL_DEPENDENCIES) test-scripts
	@$(PYTHON) tests/run.py --build $(BUILD) --only '$(ONLY)'
