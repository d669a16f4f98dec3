#!/usr/bin/env bash
# Links the macOS libraries into a C example, so that a missing symbol shows. Nothing is run.
# shellcheck source=tests/common.sh
source "$(dirname "$0")/common.sh"
for processor in x86_64 aarch64; do
    folder=target/macos/$processor
    tools/bundle.sh "$folder" "$processor-apple-darwin"
    # zig knows the symbols of libSystem, which holds libc and libm, and of no other library of Apple's.
    expect '' test -z "$(cut -d : -f 2 "$folder/native-libs.txt" | sed -E 's/ -l(System|c|m|iconv)\b//g')"
    # The dispatch by name draws in every function.
    expect '' target/venv/bin/python -m ziglang cc -target "$processor-macos" -std=c99 -Iinclude examples/group_test.c \
        -Wl,-u,_phstat_call "$folder/libphstat.a" -o "$folder/group_test"
    expect 'cf fa ed fe' od -An -tx1 -N4 "$folder/group_test"
done
report macOS
