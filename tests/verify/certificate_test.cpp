#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <sstream>
#include <string>
#include <vector>

#include <kcvrp/solve.hpp>
#include <kcvrp/verify.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/limits.hpp"
#include "support/optimum.hpp"
#include "support/sweep.hpp"

namespace test {
namespace {

/// Without its claim, a certificate is valid whatever it proves.
std::string without_claim(std::string certificate) {
    const std::size_t first = certificate.find("claim ");
    return certificate.replace(first, certificate.find('\n', first) - first, "claim 0");
}

/// Changes a number or a word, or removes, repeats or moves a line.
std::string altered(const std::string& certificate, Random& random) {
    std::vector<std::string> lines;
    std::istringstream input(certificate);
    for (std::string line; std::getline(input, line);) lines.push_back(line);
    const auto any_line = [&] { return lines.begin() + random.between<std::ptrdiff_t>(2, std::ssize(lines) - 1); };
    const auto line = any_line();
    const int kind = random.between(0, 7);
    if (kind == 0) {
        lines.erase(line);
    } else if (kind == 1) {
        lines.insert(any_line(), std::string(*line));
    } else if (kind == 2) {
        std::iter_swap(line, any_line());
    } else {
        std::vector<std::string> words;
        std::istringstream parts(*line);
        for (std::string word; parts >> word;) words.push_back(word);
        std::string& word = words[random.between<std::size_t>(0, words.size() - 1)];
        if (word.find_first_of("0123456789") == std::string::npos) {
            const std::vector<std::string> others{"walks", "tree",  "listed", "enter",
                                                  "touch", "pairs", "visits", "units"};
            word = others[random.between<std::size_t>(0, others.size() - 1)];
        } else {
            const std::int64_t value = std::stoll(word);
            const std::vector<std::int64_t> others{value + 1, value - 1, -value,           0,
                                                   2 * value, value / 2, value + value / 8};
            word = std::to_string(others[random.between<std::size_t>(0, others.size() - 1)]);
        }
        line->clear();
        for (const std::string& each : words) *line += each + ' ';
    }
    std::string text;
    for (const std::string& each : lines) text += each + '\n';
    return text;
}

void require_no_forgery_passes(const Instance& instance, std::string certificate, double best) {
    Random random(certificate.size());
    certificate = without_claim(certificate);
    for (int i = 0; i < 6; ++i) {
        const std::string forged = altered(certificate, random);
        const kcvrp::Verification verified = kcvrp::verify(instance, forged);
        CAPTURE(forged);
        REQUIRE(verified.lower_bound <= best);
        if (verified.valid && random.one_in(2)) certificate = forged;
    }
}

/// The certificate of a default solve.
std::string require_certified(const Instance& instance, double best) {
    const kcvrp::Result result = kcvrp::solve(instance, {.certify = true});
    require_true(instance, result, best);
    REQUIRE(result.certificate);
#ifdef KCVRP_WITH_CLP
    CAPTURE(result.certificate->note);
    if (result.optimal && instance.has_integer_costs() && result.cost < 1e12)
        REQUIRE(result.certificate->lower_bound == result.cost);
#endif
    return result.certificate->text;
}

}  // namespace

TEST_CASE("every honest certificate verifies, and no altered one passes the optimum", "[verify]") {
    const bool zeros = GENERATE(false, true);
    sweep({.shapes = all_shapes,
           .variants = all_variants,
           .capacities = {1, 3, 7, 1009},
           .seeds = 4,
           .fewest = 0,
           .zero_demands = zeros},
          [](const Instance& instance) {
              const double best = optimum(instance);
              require_no_forgery_passes(instance, require_certified(instance, best), best);
          });
}

TEST_CASE("certificates hold under every mix of limits, and for no other instance or limits", "[verify]") {
    std::vector<std::string> earlier(9);
    sweep_limits(2000 / seed_stride, 8, [&](const Instance& instance, double best) {
        std::string& other = earlier[static_cast<std::size_t>(instance.customers())];
        REQUIRE(kcvrp::verify(instance, other).lower_bound <= best);
        if (best == HUGE_VAL) return;
        other = without_claim(require_certified(instance, best));
        require_no_forgery_passes(instance, other, best);
        if (instance.variant() == Demand::splittable || !instance.is_metric()) return;
        const Instance unlimited = instance.with_fleet({});
        REQUIRE(kcvrp::verify(unlimited, other).lower_bound <= optimum(unlimited));
    });
}

TEST_CASE("a certificate proves no more than the optimum of a larger capacity", "[verify]") {
    for (std::uint64_t seed = 0; seed < 200; seed += seed_stride) {
        Random random(seed);
        Orders orders = random_orders(8, 6, Demand::unsplittable, false, random);
        const Shape shape = all_shapes[seed % all_shapes.size()];
        const std::string certificate = kcvrp::certified_bounds(random_instance(shape, orders, seed)).certificate.text;
        orders.capacity += random.between<Load>(1, 6);
        const Instance roomier = random_instance(shape, orders, seed);
        CAPTURE(seed);
        REQUIRE(kcvrp::verify(roomier, without_claim(certificate)).lower_bound <= optimum(roomier));
    }
}

TEST_CASE("a bound without a certificate is said to have none", "[verify]") {
    const Instance instance = on_a_line({3, 4, 9, 9}, {{6, 7, 6, 8}, 10});
    const kcvrp::Result result = kcvrp::solve(instance, {.bound = kcvrp::BoundEffort::quick, .certify = true});
    CHECK(result.lower_bound > 0);
    CHECK(result.certificate->lower_bound == 0);
    CHECK(result.certificate->note.find("no certificate covers") != std::string::npos);
    CHECK(kcvrp::verify(instance, result.certificate->text).valid);
    CHECK_FALSE(kcvrp::solve(instance).certificate);
}

}  // namespace test
