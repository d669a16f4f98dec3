#!/usr/bin/env bash
# rust.sh ARGUMENTS...: runs the Rust suite against the library as it is released.
# `cargo test --release` would optimise the library a second time.
# shellcheck source=tests/common.sh
source "$(dirname "$0")/common.sh"
suite=target/bin/suite
mkdir -p target/bin target/tmp
rustc_with_library
if [[ ! -e $suite || -n $(find tests/rust target/release/libphstat.rlib -newer $suite) ]]; then
    CARGO_MANIFEST_DIR=$PWD CARGO_TARGET_TMPDIR=$PWD/target/tmp "${rustc[@]}" -C opt-level=2 --test tests/rust/main.rs -o $suite
fi
exec $suite "$@"
