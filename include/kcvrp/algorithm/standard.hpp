#pragma once

#include <vector>

#include <kcvrp/algorithm/christofides_ag_itp.hpp>
#include <kcvrp/algorithm/christofides_hr_itp.hpp>
#include <kcvrp/algorithm/christofides_tour.hpp>
#include <kcvrp/algorithm/christofides_uitp.hpp>
#include <kcvrp/algorithm/cover_or_tour.hpp>
#include <kcvrp/algorithm/cycle_cover_itp.hpp>
#include <kcvrp/algorithm/double_matching.hpp>
#include <kcvrp/algorithm/exact_matching.hpp>
#include <kcvrp/algorithm/lp_uitp.hpp>
#include <kcvrp/algorithm/lp_uitp_or_modk_cover.hpp>
#include <kcvrp/algorithm/matching_lp_uitp.hpp>
#include <kcvrp/algorithm/matching_uitp.hpp>
#include <kcvrp/algorithm/mod2_cover_itp.hpp>
#include <kcvrp/algorithm/modk_cover_itp.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

/// The algorithms that `solve` chooses from. The order settles ties, and is the order of trying before an LP.
[[nodiscard]] std::vector<AnyAlgorithm> standard_algorithms();

}  // namespace kcvrp

#if KCVRP_DEFINITIONS

namespace kcvrp {

KCVRP_INLINE std::vector<AnyAlgorithm> standard_algorithms() {
    std::vector<AnyAlgorithm> list;
    list.emplace_back(ChristofidesTour{});
    list.emplace_back(ExactMatching{});
    list.emplace_back(CycleCoverItp{});
    list.emplace_back(DoubleMatching{});
    list.emplace_back(Mod2CoverItp{});
    list.emplace_back(ChristofidesAgItp{});
    list.emplace_back(ChristofidesUitp{});
    list.emplace_back(ModkCoverItp{});
    list.emplace_back(CoverOrTour{});
    list.emplace_back(ChristofidesHrItp{});
    list.emplace_back(MatchingUitp{});
    list.emplace_back(LpUitpOrModkCover{});
    list.emplace_back(LpUitp{});
    list.emplace_back(MatchingLpUitp{});
    return list;
}

}  // namespace kcvrp

#endif
