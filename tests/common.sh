# Sourced by the shell tests.
# shellcheck shell=bash
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
passed=0

# expect WORDS COMMAND...: the command must succeed and print the words.
expect() {
    local output
    if ! output=$(timeout 1800 "${@:2}" 2>&1) || [[ $output != *"$1"* ]]; then
        printf 'FAILED: %s\nexpected: %s\n%s\n' "${*:2}" "$1" "$output" >&2
        exit 1
    fi
    passed=$((passed + 1))
}

report() { echo "$1: $passed passed, 0 failed"; }

# Eleven simulated networks, and the answer for the first five against the rest, from NumPy and SciPy.
# shellcheck disable=SC2034
stack=$PWD/tests/fixtures/WS_mean/new_stack.mat answer=$'ratio 1.3916108762223\np 0.127706'

# Sets the array rustc to a command that compiles against the released library, and the crates that tests import.
rustc_with_library() {
    local crates crate
    crates=$(cargo rustc --release --lib --locked --message-format json -- --print native-static-libs | grep -o '"[^"]*\.rlib"' | tr -d '"')
    rustc=(rustc --edition 2024 -C debug-assertions -L "$PWD/target/release/deps")
    for crate in phstat libc matfile nalgebra rand rand_chacha rand_distr rayon sprs flate2 faer statrs; do
        rustc+=(--extern "$crate=$(grep -m 1 "/lib${crate}[-.]" <<<"$crates")")
    done
}
