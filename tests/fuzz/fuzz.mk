# `make fuzz` runs both libFuzzer targets, each for FUZZ_SECONDS, starting from the shipped configs.
# It needs the packages of `configs/install-packages.sh fuzz`.

FUZZ_SECONDS ?= 600
FUZZ := $(BUILD)/fuzz

.PHONY: fuzz fuzz-build

$(BUILD)/fuzz_%: $(BUILD)/tests/fuzz/fuzz_%.o $(UNIT_SUPPORT) $(LIBRARY)
	$(LINK) -fsanitize=fuzzer $(LIBS)

fuzz: run-fuzz-claim run-fuzz-config

fuzz-build:
	$(MAKE) BUILD=$(FUZZ) CC=clang CFLAGS='$(SANITIZE) -fsanitize=fuzzer-no-link' \
		$(FUZZ)/fuzz_claim $(FUZZ)/fuzz_config
	mkdir -p $(FUZZ)/corpus-claim $(FUZZ)/corpus-config
	cp configs/*.ini $(FUZZ)/corpus-config
	sed -n 's/^[a-z_0-9]* = //p' configs/paper.ini configs/literature.ini | \
		split -l 1 - $(FUZZ)/corpus-claim/seed-

run-fuzz-%: fuzz-build
	$(FUZZ)/fuzz_$* -verbosity=0 -print_final_stats=1 -max_total_time=$(FUZZ_SECONDS) -timeout=20 -max_len=5000 \
		-dict=tests/fuzz/words.dict -artifact_prefix=$(FUZZ)/ $(FUZZ)/corpus-$*
