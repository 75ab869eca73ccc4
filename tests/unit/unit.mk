# Each tests/unit/test_*.c is a cmocka program; the other sources here are shared fixtures.
UNIT_PROGRAMS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/test_*.c))
UNIT_FIXTURES := $(patsubst %.c,$(BUILD)/%.o,\
                   $(filter-out tests/unit/test_%,$(wildcard tests/unit/*.c)))

.PHONY: unit-programs
unit-programs: $(UNIT_PROGRAMS)

$(UNIT_PROGRAMS): %: %.o $(UNIT_FIXTURES) $(LIBRARY)
	$(COMPILE) $(LDFLAGS) -o $@ $^ $(LDLIBS) -lcmocka

-include $(UNIT_PROGRAMS:=.d) $(UNIT_FIXTURES:.o=.d)
