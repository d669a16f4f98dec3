PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
CFLAGS ?= -O2

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
RELEASE := target/release
VENV := target/venv/bin
OCTAVE := octave-cli --quiet --norc --no-history
STRICT := -Wall -Wextra -Werror -pedantic
LINK := -Iinclude -L$(RELEASE) -Wl,-rpath,'$$ORIGIN/../release' -lphstat -lm
export CARGO_TARGET_DIR := target
export PREFIX LIBDIR DESTDIR VERSION

.PHONY: build library mex header target/phstat.h demo test check release-check lint test-rust test-checked test-c test-octave test-released test-install test-arm test-windows test-macos test-octave-new test-slurm signatures dist validity fuzz fuzz-matfiles bench install package clean
.NOTPARALLEL:

# The libraries and C examples, and the MEX file where Octave is installed.
build: target/bin/group_test target/bin/homology
	@if command -v mkoctfile >/dev/null; then $(MAKE) --no-print-directory mex; fi

# phstat_setup runs the same cargo command, so neither rebuilds after the other.
library:
	@tools/require.sh compiler
	cargo rustc --release --lib --locked -- --print native-static-libs
	@ln -sf libphstat.so $(RELEASE)/libphstat.so.1

mex: library
	@tools/require.sh octave
	$(OCTAVE) --eval "addpath matlab; phstat_setup"

# The named exports from the table, and then the header from those.
header:
	cargo run --quiet --locked --example exports >target/exports.rs
	cmp -s target/exports.rs src/ffi/exports.rs || cp target/exports.rs src/ffi/exports.rs
	@$(MAKE) --no-print-directory target/phstat.h
	cp target/phstat.h include/phstat.h

# Cargo names the folder into which build.rs wrote the header.
target/phstat.h:
	cp "$$(cargo clippy --locked --features header --message-format json -- -D warnings | \
	    sed -n 's|.*"out_dir":"\([^"]*/build/phstat-[^"]*\)".*|\1|p')/phstat.h" $@

target/bin/%: examples/%.c library
	@mkdir -p $(@D)
	$(CC) -std=c99 $(CFLAGS) $(STRICT) $< -o $@ $(LINK)

target/bin/mpi_test: examples/mpi_test.c library
	@mkdir -p $(@D)
	mpicc -std=c99 $(CFLAGS) $(STRICT) $< -o $@ $(LINK)

target/bin/test_%: tests/c/%.c tests/c/check.h library
	@mkdir -p $(@D)
	$(CC) -std=gnu11 -g $(STRICT) -pthread $< -o $@ $(LINK)

# It loads the library itself.
target/bin/test_unload: tests/c/unload.c
	@mkdir -p $(@D)
	$(CC) -std=gnu11 -g $(STRICT) -pthread -Iinclude $< -o $@ -ldl

# The gateway's MATLAB branch, in a stand-in for the host.
target/bin/replay: $(wildcard tests/gateway/*.[ch] matlab/mex/*.[ch]) library
	@mkdir -p $(@D)
	$(CC) -std=gnu11 -g -fsanitize=address,undefined -fno-sanitize-recover=all $(STRICT) -Itests/gateway \
	    tests/gateway/*.c matlab/mex/*.c -o $@ $(LINK)

target/bin/test_cpp: tests/cpp/layer.cpp library
	@mkdir -p $(@D)
	$(CXX) -std=c++17 -g $(STRICT) $< -o $@ $(LINK)

demo: mex
	$(OCTAVE) --eval "addpath matlab examples; phstat_setup; phstat_demo();"

# The Octave tests keep one core busy, so they run beside the others.
test:
	@tools/require.sh compiler octave tests linters
	@tools/timed.sh mex target/bin/replay
	@tools/timed.sh test-octave & octave=$$!; \
	    tools/timed.sh test-rust test-c lint test-checked test-released; others=$$?; \
	    wait $$octave && exit $$others

# For the edit loop: the formatter, clippy, and the quick Rust tests.
check:
	cargo fmt --check
	cargo clippy --locked --all-targets -- -D warnings
	tests/checked.sh

release-check:
	@tools/timed.sh test test-install validity
	cargo test --locked

lint:
	@tools/require.sh compiler octave linters
	cargo fmt --check
	cargo clippy --locked --features header --all-targets -- -D warnings
	@$(MAKE) --no-print-directory target/phstat.h
	@cmp target/phstat.h include/phstat.h || { echo 'include/phstat.h is stale; run make header' >&2; exit 1; }
	$(CC) -std=gnu99 $(STRICT) -fsyntax-only -Iinclude $$(mkoctfile -p INCFLAGS | sed 's/-I/-isystem /g') matlab/mex/*.c tests/private/as_matlab/*.c
	$(CXX) $(STRICT) -fsyntax-only $$(mkoctfile -p INCFLAGS | sed 's/-I/-isystem /g') matlab/mex/*.cc
	$(VENV)/mh_style --brief matlab examples tests benches docs tools packaging
	$(VENV)/mh_lint --brief matlab examples tests benches docs tools packaging
	$(VENV)/ruff check benches tests tools
	$(VENV)/ruff format --check benches tests tools
	$(VENV)/mypy benches tools
	shellcheck -x .ci/run tools/*.sh benches/*.sh tests/*.sh tests/gateway/*.sh examples/slurm/*.sh

test-rust: library
	tests/rust.sh
	PHSTAT_SIMD=baseline tests/rust.sh --skip fuzz --skip mat_files --skip validity

test-checked:
	tests/checked.sh

test-c:
	@tools/require.sh compiler tests
	@$(MAKE) --no-print-directory $(addprefix target/bin/,test_abi test_threads test_unload test_cpp group_test homology mpi_test)
	tests/c.sh

test-octave: mex target/bin/replay
	@tools/require.sh tests
	tests/octave.sh

test-released: mex
	@tools/require.sh tests
	tests/released.sh

test-install:
	@tools/require.sh compiler octave tests archives
	tests/install.sh

# Emulated, and so no part of `make test`. The long simulations of validity are left out.
test-arm:
	@tools/require.sh compiler arm
	tools/cross.sh aarch64-unknown-linux-gnu test --release --locked --lib --test suite -- --skip validity

test-windows: mex
	@tools/require.sh tests mingw wine
	tests/windows.sh

test-macos:
	@tools/require.sh compiler zig
	tests/macos.sh

test-octave-new: package
	@tools/require.sh archives debootstrap
	tools/dist.sh "$$(rustc -vV | sed -n 's/^host: //p')"
	tests/octave_new.sh

test-slurm: mex
	@tools/require.sh slurm
	tests/slurm.sh

validity: library
	PHSTAT_STUDIES=2000 tests/rust.sh validity --include-ignored --nocapture --test-threads 1

fuzz:
	PHSTAT_FUZZ_ROUNDS=$${ROUNDS:-1000000} cargo test --locked --test suite -- panic

# Needs `cargo install cargo-fuzz`. The HDF5 of v7.3 files is parsed by a library, so that sample is no seed.
fuzz-matfiles:
	mkdir -p target/corpus && cp tests/matfiles/v[467].mat tests/matfiles/text.mat target/corpus
	RUSTC_BOOTSTRAP=1 cargo fuzz run --fuzz-dir tests/fuzz --sanitizer none mat_files target/corpus -- \
	    -max_total_time=$${DURATION:-300} -timeout=10 -malloc_limit_mb=200 -artifact_prefix=target/

bench: mex
	@tools/require.sh peers
	benches/instructions.sh
	$(VENV)/python benches/peers.py --toolbox matlab
	$(VENV)/python benches/connectomestats.py --toolbox matlab
	$(VENV)/python benches/persistence.py --toolbox matlab
	$(VENV)/python benches/varied.py --toolbox matlab
	$(OCTAVE) --eval "addpath matlab benches; phstat_setup; scale; sweep"

install: build
	tools/install.sh

package: library
	tools/package.sh

# TARGETS narrows the platforms, as in `make dist TARGETS=x86_64-unknown-linux-gnu`.
dist:
	@tools/require.sh compiler archives
	tools/dist.sh $(TARGETS)

signatures: mex
	$(OCTAVE) --eval "addpath matlab tests/octave tools; phstat_setup; function_signatures('write');"

clean:
	rm -rf target matlab/mex/phstat_mex.* matlab/mex/*.oct
