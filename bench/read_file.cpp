// The time from a file of a million customers to a validated instance.

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <ostream>
#include <random>
#include <string>

#include <benchmark/benchmark.h>

#include <kcvrp/io.hpp>

namespace {

constexpr int nodes = 1'000'001;

void cvrplib(std::ostream& out, std::mt19937_64& random) {
    out << "TYPE : CVRP\nDIMENSION : " << nodes << "\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n";
    for (int id = 1; id <= nodes; ++id) out << id << ' ' << random() % 1'000'000 << ' ' << random() % 1'000'000 << '\n';
    out << "DEMAND_SECTION\n1 0\n";
    for (int id = 2; id <= nodes; ++id) out << id << ' ' << 1 + random() % 20 << '\n';
    out << "DEPOT_SECTION\n1\n-1\nEOF\n";
}

void csv(std::ostream& out, std::mt19937_64& random) {
    out << "id,name,latitude,longitude,demand\n";
    for (int id = 1; id <= nodes; ++id) {
        out << id << ",Stop " << id << ",47." << random() % 1'000'000 << ",8." << random() % 1'000'000 << ','
            << (id == 1 ? 0 : 1 + random() % 20) << '\n';
    }
}

void read_file(benchmark::State& state, void (*write)(std::ostream&, std::mt19937_64&)) {
    const auto path =
        std::filesystem::temp_directory_path() / ("kcvrp-bench-" + std::to_string(std::random_device()()));
    {
        std::ofstream out(path);
        std::mt19937_64 random(1);
        write(out, random);
    }
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(kcvrp::read_problem(path, {.capacity = 100}).instance().total_demand());
    }
    state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(std::filesystem::file_size(path)));
    std::filesystem::remove(path);
}

}  // namespace

BENCHMARK_CAPTURE(read_file, cvrplib, cvrplib)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(read_file, csv, csv)->Unit(benchmark::kMillisecond);
BENCHMARK_MAIN();
