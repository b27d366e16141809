# `make bench` measures every target; `make bench ONLY='kernels claims'` some sections.

.PHONY: bench

$(BUILD)/baseline: $(call objects,tests/bench/baseline.c) $(LIBRARY)
	$(LINK)

bench: all $(BUILD)/baseline
	$(PYTHON) -B tests/bench/bench.py $(BUILD) $(ONLY)
