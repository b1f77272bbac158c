#pragma once

#include <fstream>
#include <functional>
#include <string>
#include <utility>

#include <benchmark/benchmark.h>

#include <kcvrp/solve.hpp>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace bench {

/// Linux only. Elsewhere the peak reads as 0.
inline void reset_peak_memory() {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
    std::ofstream("/proc/self/clear_refs") << "5";
}

inline double peak_megabytes() {
    std::ifstream status("/proc/self/status");
    for (std::string word; status >> word;) {
        if (double kilobytes = 0; word == "VmHWM:" && status >> kilobytes) return kilobytes / 1024;
    }
    return 0;
}

/// Wall time, which is what a time limit counts.
inline void add(const std::string& name, std::function<void(benchmark::State&)> run) {
    // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the library owns what it registers.
    benchmark::RegisterBenchmark(name.c_str(), std::move(run))->UseRealTime()->Unit(benchmark::kMillisecond);
}

/// Times the whole solve, and reports the process's peak memory and the cost over the lower bound.
inline void add_solve(const std::string& name, std::function<kcvrp::Instance()> make, kcvrp::Options options) {
    add(name, [make = std::move(make), options = std::move(options)](benchmark::State& state) {
        reset_peak_memory();
        const kcvrp::Instance instance = make();
        kcvrp::Result result;
        while (state.KeepRunning()) result = kcvrp::solve(instance, options);
        state.counters["MB"] = peak_megabytes();
        state.counters["cost/bound"] = result.certified_ratio;
        state.SetLabel(result.ratio_note);
    });
}

inline int run_all(int argc, char** argv) {
    benchmark::Initialize(&argc, argv);
    if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
    benchmark::RunSpecifiedBenchmarks();
    benchmark::Shutdown();
    return 0;
}

}  // namespace bench
