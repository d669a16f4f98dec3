#!/usr/bin/env bash
# Writes to the given file every call of the gateway that Octave makes for the recorded answers and the tests of
# functions and inputs. Those tests check the answers, so whatever replay.c finds equal to them is right too.
set -euo pipefail
cd "$(dirname "$0")/../.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp matlab/mex/phstat_mex.mex "$work/phstat_real.mex"
rm -f "$1"
PHSTAT_RECORD=$1 octave-cli --quiet --norc --no-history --eval "
    addpath matlab examples tests/octave $work; phstat_setup; addpath tests/private/recorder;
    calls = valid_calls();
    % Windows spells the matches of a pattern with backslashes, so the files are named.
    study = strcmp(calls(:, 1), 'WS_study');
    calls{study, 3}{1} = glob(calls{study, 3}{1});
    for k = find(~strncmp(calls(:, 1), 'phstat', 6) & ~cellfun(@(name) any(strfind(which(name), 'plots')), calls(:, 1)))'
        outputs = cell(1, calls{k, 2});
        evalc('[outputs{:}] = feval(calls{k, 1}, calls{k, 3}{:});');
    end
    failed = run_tests('recorded|test_functions');
    record_call({'WS_test', 1, 1 - eye(80), mod(1:80, 2), 'Permutations', 1e12}, {[]}, 0.5, 'phstat:interrupted', '');
    exit(failed > 0)"
