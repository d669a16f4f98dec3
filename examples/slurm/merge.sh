#!/bin/sh
# Merges the shards that shard.sh wrote, saves the result and prints its report.
export PHSTAT="${PHSTAT:?name the folder of phstat_setup.m}"
exec octave-cli --eval "addpath(getenv('PHSTAT')); phstat_setup
    R = WS_merge('part*.mat'); save('-v7', 'result.mat', 'R'); WS_report(R)"
