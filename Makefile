# `make` only builds. The other targets come from the .mk files beside what they serve.
.DEFAULT_GOAL := all
BUILD ?= build
CFLAGS ?= -O2 -g
# GCC 12 misjudges the size of FLINT's one-element array types once a function is inlined.
WARNINGS := -Wall -Wextra -Werror -Wno-stringop-overflow -Wno-stringop-overread \
            -Wno-unknown-warning-option
CRITD_CPPFLAGS := -I. -I$(BUILD) -D_GNU_SOURCE
CRITD_CFLAGS := -std=c11 -fopenmp $(WARNINGS) $(SANITIZE)

# Arb is a library of its own before FLINT 3. libmicrohttpd is loaded at run time.
ARB_LIB := $(if $(wildcard /usr/include/arb.h),-lflint-arb)
LDLIBS += -Wl,--as-needed -lflint $(ARB_LIB) -lmpfr -lgmp -ljansson -lsqlite3 -lsodium -lm

SOURCES := $(sort $(shell find $(wildcard solver db api server) -name '*.c'))
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o)
LIBRARY := $(BUILD)/libcritd.a
COMPILE = $(CC) $(CRITD_CPPFLAGS) $(CPPFLAGS) $(CRITD_CFLAGS) $(CFLAGS)

.PHONY: all clean
all: $(BUILD)/critd

$(BUILD)/critd: $(BUILD)/server/main.o $(LIBRARY)
	$(COMPILE) $(LDFLAGS) -o $@ $^ $(LDLIBS)

$(LIBRARY): $(filter-out $(BUILD)/server/main.o,$(OBJECTS))
	@rm -f $@
	$(AR) qcs $@ $^

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c -o $@ $<

clean:
	rm -rf $(BUILD)

include $(wildcard solver/*.mk api/*.mk server/*.mk deploy/*.mk tests/*.mk tests/*/*.mk)
-include $(OBJECTS:.o=.d)
