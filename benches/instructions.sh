#!/usr/bin/env bash
# Checks that no kernel is slower under a wider instruction set.
#
# Nobody here writes a gather or a scatter, so any in the library was chosen by the compiler. Under AVX-512 that can make
# a loop five times slower. The disassembly shows them on any x86-64 machine, also one that cannot run them.
set -euo pipefail
cd "$(dirname "$0")/.."

# A few in a function are in its set-up or in a short loop. The cure for more is `vectorized_narrow!`.
most=8
if [[ $(uname -m) == x86_64 ]]; then
    counts=$(objdump --disassemble --demangle target/release/libphstat.so | awk '
        /^[0-9a-f]+ <.*>:$/ { name = $0 }
        /\tv(p?gather|p?scatter)/ { count[name]++ }
        END { for (name in count) print count[name], name }' | sort -rn)
    echo "Functions with gathers or scatters: ${counts:-none}"
    if (($(head -n 1 <<<"${counts:-0}" | cut -d ' ' -f 1) > most)); then
        echo "FAILED: a function has more than $most" >&2
        exit 1
    fi
fi

for cap in widest avx2 baseline; do
    PHSTAT_SIMD=$cap octave-cli --quiet --norc --no-history --eval "addpath matlab benches; phstat_setup; kernels" 2>/dev/null
done | awk '!seen[$1]++'
