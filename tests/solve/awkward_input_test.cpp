#include <cmath>
#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include <pthread.h>

#include <kcvrp/solve.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/optimum.hpp"
#include "support/solving.hpp"
#include "support/sweep.hpp"

namespace test {
namespace {

using Layout = std::function<Point(int vertex, Random&)>;

const std::map<std::string, Layout> awkward_layouts{
    {"tight towns far apart",
     [](int v, Random& r) { return Point{1e6 * (v % 7) + r.real(1), 1e6 * (v % 5) + r.real(1)}; }},
    {"most at one address",
     [](int v, Random& r) { return v % 4 == 0 ? Point{r.real(100), r.real(100)} : Point{30, 30}; }},
    {"a line", [](int, Random& r) { return Point{r.real(1e6), 0}; }},
    {"a grid full of ties", [](int v, Random&) { return Point{std::floor(v / 45.0), std::fmod(v, 45)}; }},
    {"a depot far outside", [](int v, Random& r) { return v == 0 ? Point{-1e7, 0} : Point{r.real(100), r.real(100)}; }},
    {"a widening spiral",
     [](int v, Random&) { return Point{std::pow(1.005, v) * std::cos(v), std::pow(1.005, v) * std::sin(v)}; }},
};

/// Runs `task`, which must not throw, on a stack of 256 KiB: a thirty-second of the usual size.
void run_on_small_stack(std::function<void()> task) {
    pthread_attr_t attributes{};
    REQUIRE(pthread_attr_init(&attributes) == 0);
    REQUIRE(pthread_attr_setstacksize(&attributes, std::size_t{256} * 1024) == 0);
    const auto call = [](void* function) -> void* {
        (*static_cast<std::function<void()>*>(function))();
        return nullptr;
    };
    pthread_t thread{};
    REQUIRE(pthread_create(&thread, &attributes, call, &task) == 0);
    pthread_join(thread, nullptr);
    pthread_attr_destroy(&attributes);
}

Instance transformed(const Instance& instance, double factor, double offset) {
    std::vector<Point> points;
    for (Vertex v = 0; v <= instance.customers(); ++v) {
        const auto& position = kcvrp::detail::distances(instance).position(v);
        points.push_back({position[0] * factor + offset, position[1] * factor + offset});
    }
    return make_instance(kcvrp::Euclidean(points), orders_of(instance));
}

}  // namespace

TEST_CASE("awkward shapes solve within the ratio on a small stack", "[solve]") {
    const Load k = GENERATE(3, 4, 100);
    for (const auto& layout : awkward_layouts) {
        CAPTURE(k, layout.first);
        Random random(7);
        std::vector<Point> points;
        for (int v = 0; v <= 2000; ++v) points.push_back(layout.second(v, random));
        const Instance instance(kcvrp::Euclidean(points), k);
        kcvrp::Result result;
        run_on_small_stack([&] { result = construct(instance); });
        require_consistent(instance, result);
        CHECK(result.a_priori_ratio.value_or(0) == about(kcvrp::dispatch(k, Demand::unit).ratio));
    }
}

TEST_CASE("the claims hold for coordinates around 1e-9 and 1e12", "[solve]") {
    const auto [factor, offset] = GENERATE(table<double, double>({{1e-12, 0}, {1e9, 0}, {1, 1e12}, {1e-12, 1}}));
    const Family family{
        .shapes = {Shape::uniform, Shape::line}, .variants = all_variants, .capacities = {2, 3, 4, 7}, .seeds = 1};
    sweep(family, [scale = factor, shift = offset](const Instance& given) {
        CAPTURE(scale, shift);
        const Instance instance = transformed(given, scale, shift);
        const double best = optimum(instance);
        require_true(instance, construct(instance), best);
        require_true(instance, kcvrp::solve(instance, {.certify = true}), best);
    });
}

TEST_CASE("a change of unit changes neither the routes nor the certified ratio", "[solve][large]") {
    // A power of two scales every distance exactly, so any difference comes from an absolute tolerance.
    const double factor = GENERATE(0x1p-40, 0x1p30);
    CAPTURE(factor);
    const Family family{.shapes = {Shape::uniform},
                        .variants = {Demand::splittable, Demand::unsplittable},
                        .capacities = {3, 4, 9},
                        .seeds = 1,
                        .fewest = 12,
                        .most = 14};
    sweep(family, [&](const Instance& instance) {
        kcvrp::Options options;
        const bool lp = kcvrp::default_lp_solver() && instance.variant() == Demand::unsplittable;
        if (lp && instance.capacity() == 9) options.algorithm = Algorithm::lp_uitp;
        const kcvrp::Result plain = kcvrp::solve(instance, options);
        const kcvrp::Result scaled = kcvrp::solve(transformed(instance, factor, 0), options);
        REQUIRE(scaled.cost / factor == Approx(plain.cost).epsilon(1e-6));
        REQUIRE(scaled.certified_ratio == Approx(plain.certified_ratio).epsilon(1e-4));
        REQUIRE(scaled.a_priori_ratio.value_or(0) == Approx(plain.a_priori_ratio.value_or(0)).epsilon(1e-5));
    });
}

}  // namespace test
