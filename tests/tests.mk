# The test suite. `make test ONLY=word` runs the test files whose name holds that word.

UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/test_*.c))
UNIT_SUPPORT := $(call objects,$(filter-out tests/unit/test_%,$(wildcard tests/unit/*.c)))
SANITIZE := -O1 -g -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all

.PHONY: test test-sanitize

$(BUILD)/tests/unit/test_%: $(BUILD)/tests/unit/test_%.o $(UNIT_SUPPORT) $(LIBRARY)
	$(LINK) -lcmocka $(LIBS)

test: all $(UNIT_TESTS)
	$(PYTHON) tests/run.py $(BUILD) $(ONLY)

test-sanitize:
	SANITIZED=1 $(MAKE) BUILD=$(BUILD)/sanitize CFLAGS='$(SANITIZE)' test
