#!/usr/bin/env bash
# The Octave tests, and those that need a session of their own.
# shellcheck source=tests/common.sh
source "$(dirname "$0")/common.sh"
octave=(octave-cli --quiet --norc --no-history)
start='addpath matlab examples tests/octave; phstat_setup;'

# The cap on the address space makes any unchecked allocation fail where it would otherwise swap.
(ulimit -v 6000000 && OPENBLAS_NUM_THREADS=2 MALLOC_ARENA_MAX=4 timeout 3000 "${octave[@]}" --eval "$start exit(run_tests() > 0)")

# Each instruction set gives the same bits, but for the fused multiplications of the distance kernel.
digest="$start [~, used] = phstat_version(); fprintf('digest %s %s\n', used, fingerprint())"
digests=$(for cap in widest avx2 baseline; do PHSTAT_SIMD=$cap "${octave[@]}" --eval "$digest" 2>/dev/null | grep digest; done)
echo "Compared the instruction sets: $(cut -d ' ' -f 2 <<<"$digests" | uniq | xargs)"
expect '' test "$(cut -d ' ' -f 3- <<<"$digests" | uniq -c | awk '{ print $1 }')" = 3

# MATLAB's branches of the set-up and the gateway, on a copy of the toolbox that believes it is there while it builds.
copy=$(mktemp -d)
log=$copy/log
trap 'rm -rf "$copy"' EXIT
cp -R matlab "$copy"
rm "$copy"/matlab/mex/phstat_mex.*
tools/bundle.sh "$copy/matlab/mex/lib"
printf 'function yes = isoctave()\nyes = false;\nend\n' >"$copy/matlab/+phstat_host/isoctave.m"
expect 'building' "${octave[@]}" --eval "addpath $copy/matlab tests/private/as_matlab; phstat_setup"
expect 'utIsInterruptPending' nm "$copy/matlab/mex/phstat_mex.mex"
cp matlab/+phstat_host/isoctave.m "$copy/matlab/+phstat_host"
cp matlab/mex/phstat_mex.mex.host "$copy/matlab/mex"
expect ' 0 failed' "${octave[@]}" --eval "addpath $copy/matlab examples tests/octave; phstat_setup; exit(run_tests('recorded|test_functions'))"

# Printing finds what drawing alone does not.
timeout --signal=KILL 300 "${octave[@]}" --eval "$start print_plots('$copy')" >"$log" 2>&1 || true
expect 'plots were printed' cat "$log"
expect '' test -z "$(grep -E 'multiplot>|gnuplot>|error' "$log")"

# The same branch of the gateway in a strict stand-in for MATLAB. Results that wait to be converted when the host runs
# out of memory are lost, so that run does not look for leaks.
expect ' 0 failed' tests/gateway/record.sh "$copy/calls"
expect ' 0 failed' target/bin/replay "$copy/calls"
expect ' 0 failed' env ASAN_OPTIONS=detect_leaks=0 target/bin/replay "$copy/calls" starve

# A MEX file that was built for another release of the host is built again.
# Who cannot write there goes on with the file as it is.
printf 6 >"$copy/matlab/mex/phstat_mex.mex.host"
echo foreign >"$copy/matlab/mex/phstat_zeros.oct"
chmod -R a+rX,a-w "$copy"
visitor=(env -C "$copy")
((EUID != 0)) || visitor+=(setpriv --reuid=65534 --regid=65534 --clear-groups)
expect 'built for another release' "${visitor[@]}" "${octave[@]}" --eval 'addpath matlab; phstat_setup'
expect 'ratio 2' "${visitor[@]}" "${octave[@]}" --eval \
    "addpath matlab; phstat_setup; phstat_host.allocate(1e3, 1e3, 1); fprintf('ratio %g', WS_ratio(ones(4), 2, 2))"
chmod -R u+w "$copy"

# That build, with blanks and brackets in the folders, and the path as most users set it.
mkdir "$copy/tmp [x]"
mv "$copy/matlab" "$copy/study [2024]"
expect 'building' env TMPDIR="$copy/tmp [x]" "${octave[@]}" --eval \
    "addpath(genpath('$copy/study [2024]')); assert(exist('digraph') > 0); phstat_setup; assert(isempty(lastwarn()))"
expect '' cmp matlab/mex/phstat_mex.mex.host "$copy/study [2024]/mex/phstat_mex.mex.host"
expect '' rmdir "$copy/tmp [x]"

# The gateway under Valgrind, through calls back into the host, nested calls, errors and nested results. Octave itself
# reads memory that it has not set, so only invalid reads, writes and frees count.
expect ' 0 failed' env OPENBLAS_NUM_THREADS=1 valgrind --quiet --error-exitcode=1 --undef-value-errors=no --fair-sched=yes \
    "${octave[@]}" --eval "$start exit(run_tests('calls_back|labels_come|messages_name|errors_name|covariates_come|stacks_may_be'))"

# Ctrl-C in an interactive session, sent once the call reports progress.

set -m
coproc session { exec "${octave[@]}" --interactive --no-line-editing >"$log" 2>&1; }
# shellcheck disable=SC2154
pid=$session_PID
say() { echo "$1" >&"${session[1]}"; }
await() {
    for _ in $(seq 600); do
        grep -q "$1" "$log" && return
        sleep 0.1
    done
    kill -KILL "$pid"
    echo "FAILED: the session never printed '$1'" && cat "$log" && exit 1
}
say "$start D = abs(randcorr(80)); X = randn(700, 3); X = X ./ sqrt(sum(X .^ 2, 2));"
calls=("WS_test(D, mod(1:80, 2), 'Permutations', 1e12)" 'PH_persistence(X, 2)'
    "WS_localize(D, mod(1:80, 2), 'By', 'column', 'Covariates', X(1:80, :), 'Permutations', 1e12)")
stages=('WS_test: permutations' 'PH_persistence: reduction' 'WS_localize: permutations')
for k in 0 1 2; do
    say "${calls[k]}; disp('ran on')"
    await "${stages[k]}"
    kill -INT "$pid"
    say "clear mex; clear functions; fprintf('alive %d\n', $k + WS_ratio(ones(4), 2, 2)); WS_transpositions(D, 40, 40, 1e6, 100);"
    await "alive $((k + 2))"
done
say 'exit(0)'
wait "$pid"
expect '' test "$(grep -c 'ran on' "$log")" = 0
report sessions
