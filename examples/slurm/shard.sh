#!/bin/sh
#SBATCH --array=1-8
#SBATCH --cpus-per-task=1
# One shard of a test for each task of a Slurm array. Submit it in the folder of study.mat, which holds D and labels.
# PHSTAT names the folder of phstat_setup.m. Slurm passes the environment on.
export PHSTAT="${PHSTAT:?name the folder of phstat_setup.m}"
exec octave-cli --eval "addpath(getenv('PHSTAT')); phstat_setup; load study.mat
    R = WS_test(D, labels, 'Permutations', ${PERMUTATIONS:-1e9}, 'Seed', 1, 'Threads', ${SLURM_CPUS_PER_TASK:-1}, ...
                'Shard', [${SLURM_ARRAY_TASK_ID:?submit this with sbatch} $SLURM_ARRAY_TASK_COUNT]);
    save('-v7', 'part$SLURM_ARRAY_TASK_ID.mat', 'R')"
