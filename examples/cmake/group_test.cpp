// group_test FILE.mat VARIABLE N1: compares the first N1 networks of a stack with the rest.
#include <algorithm>
#include <cstdio>
#include <phstat.hpp>

int main(int argc, char **argv) try {
    if (argc != 4) {
        throw std::invalid_argument("usage: group_test FILE.mat VARIABLE N1");
    }
    phstat::Array networks = phstat::call(phstat_mat_read, argv[1], argv[2]);
    std::vector<int> labels(networks.pages(), 2);
    std::fill_n(labels.begin(), std::min<std::size_t>(std::stoul(argv[3]), labels.size()), 1);

    phstat::Array R = phstat::call(WS_test, networks, phstat::Array(labels), phstat::Options().set("Seed", 1));
    std::printf("ratio %.15g\np %.6g\n", R["statistic"].at(), R["p"].at());
} catch (const std::exception &failure) {
    std::fprintf(stderr, "%s\n", failure.what());
    return 1;
}
