# `make deps run` and `make deps test` are all that a fresh Debian or Ubuntu machine needs.
# docs/building.md has the other targets and the variables.

VERSION := 0.3.0
BUILD ?= build
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g
# Debian's Python can load SQLite extensions; others on the PATH often cannot.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)

# No -march=native: the nodes of a cluster differ. No contraction: error bounds count roundings.
BASE_FLAGS := -std=c11 -D_GNU_SOURCE -I. -I$(BUILD) -fopenmp -fPIC -fvisibility=hidden \
	-ffp-contract=off -fno-math-errno -Wall -Wextra -Wconversion
# Symbols are looked up in this order at every start, so the libraries that supply most come first.
LIBS := -lsqlite3 -lmpfr -lgmp -lmpfi -lm -lglpk -lz -linih -lcsv -lyajl
# What Debian's static GLPK needs in turn.
STATIC_LIBS ?= -lamd -lcolamd -lsuitesparseconfig -lltdl

ifneq ($(V),1)
.SILENT:
MAKEFLAGS += --no-print-directory
endif

# All cores, unless the command line or MAKEFLAGS has a -j. Goals that must not overlap with
# others, as in `make clean all`, get one.
ifeq ($(MAKELEVEL)$(filter -j%,$(shell echo $$MAKEFLAGS)),0)
ifeq ($(and $(word 2,$(MAKECMDGOALS)),$(filter clean uninstall bench,$(MAKECMDGOALS))),)
MAKEFLAGS += -j$(shell env -u OMP_NUM_THREADS -u OMP_THREAD_LIMIT nproc 2>/dev/null || echo 1)
endif
endif

ifneq ($(filter x86_64%,$(shell $(CC) -dumpmachine 2>/dev/null || uname -m)),)
AVX2_FLAGS := -mavx2 -mfma -mpopcnt
AVX512_FLAGS := $(AVX2_FLAGS) -mavx512f -mavx512dq -mavx512vl -mavx512bw
endif
isa_flags = $(if $(filter %avx512.c,$1),$(AVX512_FLAGS),$(if $(filter %avx2.c,$1),$(AVX2_FLAGS)))
objects = $(patsubst %.c,$(BUILD)/%.o,$1)

MAIN := engine/cli/main.c
SOURCES := $(filter-out $(MAIN),$(wildcard engine/*/*.c db/*.c db/*/*.c))
LIBRARY := $(BUILD)/libfrobscan.a
LINK = $(CC) $(CFLAGS) $(LDFLAGS) -fopenmp -o $@ $^

.PHONY: all static deps run install uninstall dist clean FORCE
.DELETE_ON_ERROR:
.SECONDARY:

all: $(BUILD)/frobscan $(BUILD)/frobscan.so

static: $(BUILD)/frobscan-static

$(BUILD)/frobscan.so: $(call objects,$(wildcard db/extension/*.c)) $(LIBRARY)
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-z,defs -o $@ $^ -lmpfi -lmpfr -lgmp -lz -lm

$(BUILD)/frobscan: $(call objects,$(MAIN)) $(LIBRARY)
	$(LINK) $(LIBS)

$(BUILD)/frobscan-static: $(call objects,$(MAIN)) $(LIBRARY)
	$(LINK) -static -Wl,--wrap=dlopen,--defsym=__wrap_dlopen=load_no_library \
		-Wl,--start-group $(LIBS:-lyajl=-lyajl_s) $(STATIC_LIBS) -Wl,--end-group

$(LIBRARY): $(call objects,$(SOURCES))
	rm -f $@
	$(AR) qcs $@ $^

$(BUILD)/%.o: %.c | $(BUILD)/checked
	@mkdir -p $(@D)
	$(CC) $(BASE_FLAGS) -include engine/base/strict_math.h $(call isa_flags,$<) $(CPPFLAGS) \
		$(CFLAGS) -MMD -MP -c -o $@ $<

# The file holds the compiler and flags that last passed. With `make deps run`, the check and so
# every compilation waits for the packages.
$(BUILD)/checked: export COMPILER := $(CC) $(BASE_FLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS)
$(BUILD)/checked: FORCE | $(filter deps,$(MAKECMDGOALS))
	@mkdir -p $(@D)
	@[ "$$(cat $@ 2>/dev/null)" = "$$COMPILER" ] || \
		{ configs/check-build.sh $(CC) $(BASE_FLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) && \
		printf '%s\n' "$$COMPILER" >$@; }

SQL_TEXTS := $(patsubst %,$(BUILD)/%.inc,$(wildcard db/*.sql db/*/*.sql))
$(call objects,$(wildcard db/*.c)): | $(SQL_TEXTS)
$(BUILD)/engine/cli/version.o: $(BUILD)/version.h

# A text file as the bytes of a C array.
$(BUILD)/%.inc: %
	@mkdir -p $(@D)
	od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g' >$@

# Rewritten only when it changes. A tarball has no git history, but names its commit in a file.
$(BUILD)/version.h: FORCE
	@mkdir -p $(@D)
	@commit=$$(test -e .git && git describe --always --dirty --exclude='*' 2>/dev/null || \
		cat COMMIT 2>/dev/null || echo unknown); \
	line="#define VERSION \"$(VERSION) (commit $$commit)\""; \
	[ "$$(cat $@ 2>/dev/null)" = "$$line" ] || echo "$$line" >$@

deps:
	@configs/install-packages.sh build test

run: all
	$(BUILD)/frobscan run configs/quick.ini

# The paths reach the shell through its environment, so that any character may be in them.
install uninstall: export ROOT := $(DESTDIR)$(PREFIX)

COMPLETIONS := share/bash-completion/completions
CHECKER := engine/proof/check_certificate.py

$(BUILD)/completion.bash: $(BUILD)/frobscan
	$< --bash-completion >$@

install: all $(BUILD)/completion.bash
	install -d "$$ROOT/bin" "$$ROOT/lib" "$$ROOT/share/man/man1" "$$ROOT/$(COMPLETIONS)" \
		"$$ROOT/share/frobscan/referee" "$$ROOT/share/doc/frobscan/docs"
	install -m 755 $(BUILD)/frobscan "$$ROOT/bin"
	install -m 644 $(BUILD)/frobscan.so "$$ROOT/lib"
	install -m 644 docs/frobscan.1 "$$ROOT/share/man/man1"
	install -m 644 $(BUILD)/completion.bash "$$ROOT/$(COMPLETIONS)/frobscan"
	install -m 644 configs/*.ini "$$ROOT/share/frobscan"
	install -m 755 $(CHECKER) "$$ROOT/share/frobscan"
	install -m 644 engine/proof/referee/*.py "$$ROOT/share/frobscan/referee"
	install -m 644 README.md "$$ROOT/share/doc/frobscan"
	install -m 644 docs/*.md docs/*.png "$$ROOT/share/doc/frobscan/docs"
	echo "Installed frobscan under $$ROOT"

uninstall:
	rm -f "$$ROOT/bin/frobscan" "$$ROOT/lib/frobscan.so" "$$ROOT/share/man/man1/frobscan.1" \
		"$$ROOT/$(COMPLETIONS)/frobscan" \
		$(patsubst %,"$$ROOT/share/frobscan/%",$(notdir $(wildcard configs/*.ini) $(CHECKER)))
	rm -rf "$$ROOT/share/doc/frobscan" "$$ROOT/share/frobscan/referee"
	rmdir "$$ROOT/share/frobscan" 2>/dev/null || true

# Of the last commit, not of the working tree.
dist:
	@mkdir -p $(BUILD)/dist
	git describe --always --exclude='*' >$(BUILD)/dist/COMMIT
	git archive --prefix=frobscan-$(VERSION)/ --add-file=$(BUILD)/dist/COMMIT \
		-o $(BUILD)/frobscan-$(VERSION).tar.gz HEAD
	echo 'Wrote $(BUILD)/frobscan-$(VERSION).tar.gz'

clean:
	rm -rf $(BUILD)

include $(wildcard tests/*.mk tests/*/*.mk)
-include $(shell find $(BUILD) -name '*.d' 2>/dev/null)
