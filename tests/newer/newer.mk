# `make test-newer` runs the unit and API tests on FLINT 3 and libmicrohttpd 1.0, from conda-forge.
ifeq ($(VARIANT),newer)
NEWER := $(abspath $(BUILD))/libraries
ARB_LIB :=
override CPPFLAGS += -isystem $(NEWER)/include
override LDFLAGS += -L$(NEWER)/lib -Wl,-rpath,$(NEWER)/lib
# Only the engine is worth the time that optimising takes.
ENGINE_OBJECTS := $(foreach folder,linalg groebner fglm ideal,$(BUILD)/solver/$(folder)/%)
override CFLAGS = $(if $(filter $(ENGINE_OBJECTS),$@),-O1,-O0)
endif

.PHONY: test-newer
test-newer:
	@$(PYTHON) -m tests.newer.run --build $(BUILD) --only '$(ONLY)'
