// The C++ layer. It runs under Valgrind, which checks the ownership.
#include "../c/check.h"
#include "phstat.hpp"

using phstat::Array;
using phstat::call;

template <class Exception, class Work> static bool throws(Work work) {
    try {
        work();
    } catch (const Exception &) {
        return true;
    }
    return false;
}

int main() {
    const float weak[] = {0, 1, 2, 1, 0, 3, 2, 3, 0};
    const unsigned short strong[] = {0, 9, 4, 1, 0, 3, 4, 3, 0};
    Array both = Array::cell({Array(weak, 3, 3), Array(strong, 3, 3), Array(weak, 3, 3)});

    Array D01 = call(WS_pdist2, both, nullptr)["D01"]; // outlives the struct it came from
    CHECK(D01.at(0, 1) == 2 && phstat::warnings().size() == 1);
    CHECK(call(WS_ratio, D01, 1, 2) == 1);

    auto [Wb, Wd] = call<2>(WS_decompose, both, phstat::Options().set("Edges", "nonzero").set("Threads", 1));
    CHECK(Wb.item(1).at(1, 2) == 4 && Wd.item(2).rows() == 1);
    auto [distance, matching] = call<2>(PH_wasserstein, Array(std::vector{0.0, 1.0}), Array(std::vector{0, 2}), 2);
    CHECK(distance == 1 && (std::vector<double>(matching.begin(), matching.end()) == std::vector{1.0, 1.0}));
    CHECK(call(clustering_comparions, 1, 0.0, 5, 2, std::string("equal"))["H"]["mean"].at() == 1);

    const Array kept = std::vector{1.5, 2.5}; // outlives the vector that it was made from
    CHECK(kept.at(1) == 2.5);
    Array R = call(WS_test, D01, Array::texts({"before", "apr\u00e8s", "before"}), phstat::Options().set("Texts", 1));
    CHECK(R["groups"].item(0).str() == "apr\u00e8s" && R["measure"].str() == "ratio" && Array::text("").str().empty());

    try {
        call(WS_ratio, D01, 2, 2);
        CHECK(false);
    } catch (const phstat::Error &failure) {
        CHECK(failure.status() == PHSTAT_ERROR_GROUPS && strstr(failure.what(), "do not fit"));
    }
    CHECK(throws<std::out_of_range>([&] { D01.at(3, 0); }) && throws<std::out_of_range>([&] { D01["x"]; }));
    CHECK(throws<std::invalid_argument>([&] { both.begin(); }) && throws<std::invalid_argument>([&] { D01.str(); }));
}
