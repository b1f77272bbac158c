#include <algorithm>
#include <cmath>
#include <cstddef>
#include <tuple>
#include <vector>

#include <kcvrp/graph/bucket_rank.hpp>
#include <kcvrp/graph/neighbours.hpp>

#include "support/catch.hpp"
#include "support/instances.hpp"

namespace test {

TEST_CASE("the neighbour lists hold the nearest sites, nearest first", "[graph]") {
    const Shape shape = GENERATE(Shape::uniform, Shape::towns, Shape::grid, Shape::line);
    const int wanted = GENERATE(5, 8, 32);
    CAPTURE(shape, wanted);
    const Instance instance = random_instance(shape, unit_orders(300, 3), 4);
    const kcvrp::detail::SiteTree sites(kcvrp::detail::distances(instance));
    const kcvrp::detail::Neighbours neighbours(sites, wanted, 1);
    for (int u = 0; u < sites.size(); ++u) {
        std::vector<double> all;
        for (int v = 0; v < sites.size(); ++v) {
            if (v != u) all.push_back(sites.distances()(u, v));
        }
        std::sort(all.begin(), all.end());
        all.resize(static_cast<std::size_t>(wanted));
        std::vector<double> listed;
        for (const int v : neighbours[u]) listed.push_back(v == u ? -1 : sites.distances()(u, v));
        REQUIRE(listed == all);
    }
}

TEST_CASE("ranking in buckets gives the order of a comparison sort", "[graph]") {
    using kcvrp::detail::Ranked;
    const int kind = GENERATE(range(0, 5));
    Random random(1);
    std::vector<Ranked> entries;
    for (int i = 0; i < 20'000; ++i) {
        const double x = random.real(1);
        const std::vector keys{x - 0.5, std::floor(7 * x), std::exp(-700 * x), i == 9 ? -HUGE_VAL : x, 3.0};
        entries.push_back({keys[static_cast<std::size_t>(kind)], random.between(0, 50), i});
    }
    const auto fields = [](const Ranked& entry) { return std::tuple(entry.key, entry.item, entry.other); };
    std::vector<std::tuple<double, int, int>> expected;
    expected.reserve(entries.size());
    for (const Ranked& entry : entries) expected.push_back(fields(entry));
    std::sort(expected.begin(), expected.end());
    kcvrp::detail::rank_in_buckets(entries);
    CHECK(std::equal(entries.begin(), entries.end(), expected.begin(),
                     [&](const Ranked& entry, const auto& wanted) { return fields(entry) == wanted; }));
}

}  // namespace test
