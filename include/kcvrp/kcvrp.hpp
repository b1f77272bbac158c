#pragma once

// Everything but the file formats, which are in <kcvrp/io.hpp>, and the metrics on Boost and LEMON graphs.

#include <kcvrp/algorithm/compose.hpp>
#include <kcvrp/algorithm/dispatch.hpp>
#include <kcvrp/algorithm/trade_off.hpp>
#include <kcvrp/bounds/cover_bound.hpp>
#include <kcvrp/bounds/quick.hpp>
#include <kcvrp/bounds/route_bound.hpp>
#include <kcvrp/bounds/standard.hpp>
#include <kcvrp/core/check.hpp>
#include <kcvrp/cover/christofides.hpp>
#include <kcvrp/cover/cycle_cover.hpp>
#include <kcvrp/cover/mod2_cover.hpp>
#include <kcvrp/cover/modk_cover.hpp>
#include <kcvrp/metric/callable.hpp>
#include <kcvrp/metric/great_circle.hpp>
#include <kcvrp/metric/matrix.hpp>
#include <kcvrp/metric/plane.hpp>
#include <kcvrp/partition/itp.hpp>
#include <kcvrp/partition/split.hpp>
#include <kcvrp/partition/uitp.hpp>
#include <kcvrp/search/ruin_and_recreate.hpp>
#include <kcvrp/solve.hpp>
#include <kcvrp/verify.hpp>
