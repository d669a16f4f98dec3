#!/usr/bin/env bash
# The unit tests, the doctests and the tests of input, with overflow checks and debug assertions. The library itself is
# not optimised, which compiles several times faster. Its dependencies come from the release build, if there is one.
set -euo pipefail
cd "$(dirname "$0")/.."
mkdir -p target/checked
[[ -d target/checked/release || ! -d target/release ]] || cp -a target/release target/checked
run=(cargo test --locked --release --target-dir target/checked)
for setting in opt-level=0 debug-assertions=true overflow-checks=true incremental=true; do
    run+=(--config "profile.release.package.phstat.$setting")
done
PHSTAT_FUZZ_ROUNDS=4000 "${run[@]}" --lib --test suite -- ::tests:: abi:: cohort:: files:: fuzz:: recorded:: runtime::
PHSTAT_SIMD=baseline "${run[@]}" --lib
"${run[@]}" --doc
