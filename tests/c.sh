#!/usr/bin/env bash
# The C and C++ tests and the C examples, which `make test-c` has built.
# shellcheck source=tests/common.sh
source "$(dirname "$0")/common.sh"
bin=target/bin

# Helper threads are alive at exit, so their storage is only "possibly" lost.
memcheck=(valgrind --quiet --fair-sched=yes --error-exitcode=1 --leak-check=full --child-silent-after-fork=yes
    '--show-leak-kinds=definite,indirect' '--errors-for-leak-kinds=definite,indirect')
expect '' "${memcheck[@]}" $bin/test_abi
expect '' "${memcheck[@]}" $bin/test_cpp
expect '' "${memcheck[@]}" $bin/test_threads 0
expect '' $bin/test_threads 20
expect '' $bin/test_unload "$PWD/target/release/libphstat.so"
expect 'Betti numbers: 1 1' "${memcheck[@]}" $bin/homology
expect "$answer" "${memcheck[@]}" $bin/group_test "$stack" in1 5

ranks=(mpirun --oversubscribe --mca btl 'self,vader' -n)
((EUID != 0)) || export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
expect "$answer" "${ranks[@]}" 2 $bin/mpi_test "$stack" in1 5 1000
many=(tests/fixtures/PH_betti_test/scipy_large_ties.mat in2 8 5000)
expect "$("${ranks[@]}" 1 $bin/mpi_test "${many[@]}" | grep 'of 5000 relabellings')" "${ranks[@]}" 2 $bin/mpi_test "${many[@]}"

# The count is that of a plain enumeration in NumPy.
adjusted=(tests/fixtures/WS_test/study_covariate_two_groups.mat in1 3)
expect $'p 0.623214\n3141 of 5040' "${memcheck[@]}" $bin/group_test "${adjusted[@]}" --covariates in4
expect $'p 0.623214\n3141 of 5040' "${ranks[@]}" 2 $bin/mpi_test "${adjusted[@]}" 10000 --covariates in4 in4

data=../shared/data
if [[ -d $data ]]; then
    expect $'ratio 1.23642435804505\np 0.0901023\n1566325 of 17383860' $bin/group_test $data/schizophrenia.mat Mat 12
    expect 'ratio 0.917015023939133' $bin/group_test $data/dti_counts.mat connectivity 23
    expect $'ratio 1.08460835502814\np 0.417675\n77168 of 184756' $bin/group_test $data/ABCDdistances.mat Dall 10 10
    expect '1566325 of 17383860' "${ranks[@]}" 2 $bin/mpi_test $data/schizophrenia.mat Mat 12 2e7
else
    echo "skipped: real data is not present"
fi
report C
