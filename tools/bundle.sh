#!/usr/bin/env bash
# Writes into the given folder all that linking statically needs: libphstat.a, phstat.h and native-libs.txt.
set -euo pipefail
out=$1
mkdir -p "$out"
cp include/phstat.h "$out"
# Cargo replays this note from the build that is already there.
cargo rustc --release --lib --locked --color never -- --print native-static-libs 2>&1 |
    grep -o 'native-static-libs: .*' >"$out/native-libs.txt"

rm -f "$out/libphstat.a"
if [[ $(uname) == Linux ]]; then
    # One object in which only the API is global, so that it cannot clash with another Rust library.
    nm -D --defined-only target/release/libphstat.so | awk '{ print $3 }' >"$out/symbols"
    mapfile -t roots < <(sed 's/^/--undefined=/' "$out/symbols")
    ld -r --gc-sections --force-group-allocation "${roots[@]}" target/release/libphstat.a -o "$out/phstat.o"
    objcopy --strip-debug --remove-section=.llvmbc --remove-section=.llvmcmd --keep-global-symbols="$out/symbols" "$out/phstat.o"
    objcopy --strip-unneeded "$out/phstat.o"
    ar rcs "$out/libphstat.a" "$out/phstat.o"
    rm "$out/symbols" "$out/phstat.o"
else
    cp target/release/libphstat.a "$out"
fi
