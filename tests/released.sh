#!/usr/bin/env bash
# Programs written against each release must still work, and give the same values. The programs are that release's own
# tests and examples, taken from the git history and built with its headers against today's library and toolbox.
# shellcheck source=tests/common.sh
source "$(dirname "$0")/common.sh"
root=$PWD

# Tests of a release that do not describe a promise: they compare the header with its own, or expect the refusal of
# files that are now read.
outgrown=(the_committed_header_is_current what_cannot_be_read_is_named files_saved_by_matlab_read_as_scipy_reads_them)

# Tests and recorded cases of a release that expect a result which has been corrected; see docs/compatibility.md.
corrected=(
    # Strata are in the model, and blocks of unequal size with covariates are flipped.
    f_and_welch_agree_with_brute_force_under_covariates_blocks_and_strata
    every_kind_agrees_with_brute_force_under_covariates_blocks_and_strata
    # It expects the refusal of a block with two labels.
    bad_designs_are_named
)
withdrawn=(WS_test/study_spread_{two,three}_groups WS_test/study_covariate_strata WS_covariance_test/study_covariate)

rustc_with_library
rustc+=(-C opt-level=1 --cap-lints allow)

check_c() {
    local program link=("-I$old/include" "-L$root/target/release" "-Wl,-rpath,$root/target/release" -lphstat -lm -pthread)
    for program in tests/c/abi.c tests/c/threads.c examples/group_test.c examples/homology.c; do
        cc -std=gnu11 "$old/$program" -o "$old/$(basename "$program" .c)" "${link[@]}"
    done
    c++ -std=c++17 "$old/tests/cpp/layer.cpp" -o "$old/layer" "${link[@]}"
    c++ -std=c++17 "$old/examples/cmake/group_test.cpp" -o "$old/group_test_cpp" "${link[@]}"
    expect '' "$old/abi"
    expect '' "$old/threads" 2
    expect '' "$old/layer"
    expect $'Betti numbers: 1 1\ngradient 15.8%, curl 0.8%, harmonic 83.5%' "$old/homology"
    expect "$answer" "$old/group_test" "$stack" in1 5
    expect "$answer" "$old/group_test_cpp" "$stack" in1 5
    # Every prototype that was released stands in today's header, to the letter.
    prototypes() { cc -E -P "$1" | tr -d '\n' | tr -s ' ' | tr ';' '\n' | sort; }
    expect '' test -z "$(comm -23 <(prototypes "$old/include/phstat.h") <(prototypes include/phstat.h))"
}

check_rust() {
    local settings=(env "CARGO_MANIFEST_DIR=$old" "CARGO_TARGET_TMPDIR=$old" "OUT_DIR=$old/include" PHSTAT_FUZZ_ROUNDS=2000)
    "${settings[@]}" "${rustc[@]}" --test "$old/tests/rust/main.rs" -o "$old/suite"
    "${settings[@]}" "${rustc[@]}" "$old/examples/group_test.rs" -o "$old/group_test_rust"
    expect ' 0 failed' "${settings[@]}" "$old/suite" "${outgrown[@]/#/--skip=}" "${corrected[@]/#/--skip=}"
    expect "$answer" "$old/group_test_rust" "$stack" in1 5
}

check_octave() {
    local start="addpath matlab $old/examples $old/tests/octave tests/released; phstat_setup;"
    local octave=(octave-cli --quiet --norc --no-history --eval)
    expect 'values agree' "${octave[@]}" "$start released_values('tests/released/$release.mat')"
    # The test that is left out compares whole results, which now also hold the groups' names and the seed.
    expect ' 0 failed' "${octave[@]}" "$start exit(run_tests('recorded|functions/(?!labels_may)|examples_run'))"
}

for record in tests/released/*.mat; do
    release=$(basename "$record" .mat)
    old=$root/target/private/released/$release
    rm -rf "$old"
    mkdir -p "$old"
    git archive "$release" Cargo.toml README.md include tests examples | tar -x -C "$old"
    # Cases with the corrected answers take the places of those that were withdrawn.
    if [[ -e $old/tests/fixtures/${withdrawn[0]}.mat ]]; then
        for case in "${withdrawn[@]}"; do
            rm "$old/tests/fixtures/$case.mat"
        done
        cp tests/fixtures/WS_test/design_{spread,strata_in_the_model,paired}.mat "$old/tests/fixtures/WS_test"
    fi
    check_c
    check_octave
    check_rust
done
report released
