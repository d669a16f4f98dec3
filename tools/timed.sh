#!/usr/bin/env bash
# timed.sh TARGET...: makes each target in turn, and prints how long it took.
set -euo pipefail
cd "$(dirname "$0")/.."
for target in "$@"; do
    start=$SECONDS
    make --no-print-directory "$target"
    echo "make $target took $((SECONDS - start)) s"
done
