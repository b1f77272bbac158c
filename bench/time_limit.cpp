// Default solves under a time limit, on one thread. Each should end within a tenth of its limit.

#include <string>
#include <vector>

#include "support/measure.hpp"
#include "support/shapes.hpp"

namespace {

struct Row {
    const char* shape;
    int customers;
    kcvrp::Load capacity;
    double seconds;
};

template <class Metric>
void add_row(const std::string& group, const Row& row) {
    const auto make = [row] {
        constexpr int towns = 41;
        return kcvrp::Instance(Metric(bench::points(row.shape, row.customers, towns)), bench::demands(row.customers, 3),
                               row.capacity);
    };
    bench::add_solve(group + "/" + row.shape + "/" + std::to_string(row.customers) + "/k" +
                         std::to_string(row.capacity) + "/limit" + std::to_string(static_cast<int>(row.seconds)),
                     make, {.time_limit = row.seconds});
}

}  // namespace

int main(int argc, char** argv) {
    const std::vector<Row> rows{{"uniform", 20'000, 3, 1},
                                {"uniform", 100'000, 3, 2},
                                {"towns", 100'000, 4, 2},
                                {"uniform", 1'000'000, 100, 10}};
    for (const Row& row : rows) {
        add_row<kcvrp::RoundedEuclidean>("rounded", row);
        add_row<kcvrp::Euclidean>("real", row);
    }
    for (const kcvrp::Load capacity : {3, 4, 100}) {
        for (const char* shape : {"towns", "addresses", "line", "grid", "far-depot"}) {
            add_row<kcvrp::Euclidean>("shapes", {shape, 50'000, capacity, 1});
        }
    }
    for (const int customers : {10'000, 100'000}) {
        add_row<kcvrp::Euclidean>("construction", {"uniform", customers, 3, 0});
        add_row<kcvrp::Euclidean>("construction", {"towns", customers, 4, 0});
    }
    return bench::run_all(argc, argv);
}
