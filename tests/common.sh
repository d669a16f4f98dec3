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
