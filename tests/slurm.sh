#!/usr/bin/env bash
# The example in examples/slurm as a real array job, under a Slurm of its own on this machine's loopback.
# shellcheck source=tests/common.sh
source "$(dirname "$0")/common.sh"
examples=$PWD/examples/slurm
work=$(mktemp -d)
export SLURM_CONF=$work/slurm.conf PHSTAT=$PWD/matlab PERMUTATIONS=1e7
trap 'jobs -p | xargs -r kill; wait; rm -rf "$work"' EXIT
cd "$work"
chmod 755 .
mkdir state spool
(umask 077 && head -c 128 /dev/urandom >key)

cat >slurm.conf <<END
ClusterName=phstat
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthInfo=socket=$work/munge
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
NodeName=node NodeHostname=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=node Default=YES State=UP
END
munged --foreground --key-file="$work/key" --socket="$work/munge" --pid-file="$work/munged.pid" \
    --seed-file="$work/seed" >munged.log 2>&1 &
until [[ -S munge ]]; do
    kill -0 $! || { cat munged.log >&2; exit 1; }
    sleep 0.2
done
slurmctld -D >slurmctld.log 2>&1 &
slurmd -D -N node >slurmd.log 2>&1 &
timeout 60 sh -c 'until sinfo --noheader 2>/dev/null | grep -q idle; do sleep 1; done' ||
    { echo 'Slurm did not start here:' >&2; tail -n 20 ./*.log >&2; exit 1; }

octave=(octave-cli --quiet --norc --no-history --eval)
start="addpath(getenv('PHSTAT')); phstat_setup;"
expect '' "${octave[@]}" "$start rng(1); D = WS_pdist(vec2adj(randn(60, 45))); labels = (1:60) > 25; save -v7 study.mat D labels"
array=$(sbatch --parsable "$examples/shard.sh")
expect '' sbatch --wait --dependency="afterany:$array" --output=report.txt "$examples/merge.sh"
cat report.txt
expect 'the same' "${octave[@]}" "$start load study.mat; load result.mat;
    whole = WS_test(D, labels, 'Permutations', $PERMUTATIONS, 'Seed', 1);
    assert(isequal({R.count, R.draws, R.p}, {whole.count, whole.draws, whole.p})); disp('the same')"
report Slurm
