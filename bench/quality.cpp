// Solves or bounds each instance in a folder, and prints a table against the best known costs. Those come from a .sol
// file beside each instance, or from best-known.tsv, whose columns are the file, the cost and the flags to read it
// with. A cost below the best known one counts as a gap of 0.

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <exception>
#include <filesystem>
#include <fstream>
#include <optional>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

#include <kcvrp/io.hpp>
#include <kcvrp/solve.hpp>
#include <kcvrp/verify.hpp>

namespace {

namespace fs = std::filesystem;

constexpr const char* usage =
    "usage: quality search|bound|solve FOLDER [--time-limit SECONDS] [--threads N] [--seeds N] [--verify] [NAME...]\n"
    "  search: solve with the quick bounds; bound: lower bounds only; solve: search and strong bound\n";

struct Request {
    std::string mode;
    fs::path folder;
    std::vector<std::string> names;
    kcvrp::Options options;
    unsigned seeds = 1;
};

/// Shares of the best known cost, and seconds.
struct Figures {
    double cost = 0;
    double bound = 0;
    double certified = 0;
    double seconds = 0;
    double proved = 0;    ///< The share of the runs that were proved optimal.
    double verified = 0;  ///< The share of the bound that its certificate proves.
    double verify_seconds = 0;
    double kilobytes = 0;

    void add(const Figures& other, double weight) {
        cost += weight * other.cost;
        bound += weight * other.bound;
        certified += weight * other.certified;
        seconds += weight * other.seconds;
        proved += weight * other.proved;
        verified += weight * other.verified;
        verify_seconds += weight * other.verify_seconds;
        kilobytes += weight * other.kilobytes;
    }
};

Request parse(const std::vector<std::string>& words) {
    if (words.size() < 2 || (words[0] != "search" && words[0] != "bound" && words[0] != "solve")) {
        throw kcvrp::InputError(usage);
    }
    Request request{words[0], words[1], {}, {}};
    if (request.mode == "search") request.options.bound = kcvrp::BoundEffort::quick;
    for (std::size_t i = 2; i < words.size(); ++i) {
        if (words[i] == "--time-limit") {
            request.options.time_limit = std::stod(words.at(++i));
        } else if (words[i] == "--threads") {
            request.options.threads = std::stoi(words.at(++i));
        } else if (words[i] == "--seeds") {
            request.seeds = static_cast<unsigned>(std::max(1, std::stoi(words.at(++i))));
        } else if (words[i] == "--verify") {
            request.options.certify = true;
        } else {
            request.names.push_back(words[i]);
        }
    }
    return request;
}

std::vector<fs::path> instances(const Request& request) {
    std::vector<fs::path> files;
    for (const auto& entry : fs::directory_iterator(request.folder)) {
        const fs::path& path = entry.path();
        const bool named = std::count(request.names.begin(), request.names.end(), path.stem().string()) > 0;
        if (path.extension() != ".sol" && path.extension() != ".tsv" && (named || request.names.empty())) {
            files.push_back(path);
        }
    }
    if (files.empty() || files.size() < request.names.size()) throw kcvrp::InputError("an instance is missing");
    std::sort(files.begin(), files.end());
    return files;
}

/// An instance's line of best-known.tsv.
struct Listing {
    std::optional<double> cost{};
    kcvrp::ReadOptions options{};
};

kcvrp::ReadOptions read_flags(std::istream& words) {
    kcvrp::ReadOptions options;
    for (std::string flag, value; words >> flag && flag != "-";) {
        words >> value;
        if (flag == "--rounding" && value == "none") {
            options.exact_distances = true;
        } else if (flag == "--vehicles" && value == "file") {
            options.vehicles_from_file = true;
        } else {
            throw kcvrp::InputError("best-known.tsv has an unknown flag, or an unknown value for it: " + flag);
        }
    }
    return options;
}

Listing listing_of(const fs::path& file) {
    std::ifstream table(file.parent_path() / "best-known.tsv");
    for (std::string line; std::getline(table, line);) {
        std::istringstream words(line);
        std::string name;
        double cost = 0;
        if (words >> name >> cost && fs::path(name).stem() == file.stem()) return {cost, read_flags(words)};
    }
    return {};
}

double best_known(const fs::path& file, const Listing& listing, const kcvrp::Problem& problem) {
    if (const fs::path known = fs::path(file).replace_extension(".sol"); fs::exists(known)) {
        return kcvrp::check(problem.instance(), kcvrp::read_solution(known, problem).solution).cost;
    }
    if (!listing.cost) throw kcvrp::InputError(file.string() + " has no best known cost");
    return *listing.cost;
}

void measure_certificate(const kcvrp::Instance& instance, const kcvrp::Certificate& certificate, double bound,
                         Figures& figures) {
    const auto start = std::chrono::steady_clock::now();
    const kcvrp::Verification verified = kcvrp::verify(instance, certificate.text);
    if (!verified.valid) throw std::logic_error("a certificate is rejected: " + verified.reason);
    figures.verify_seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    figures.verified = std::min(1.0, verified.lower_bound / bound);
    figures.kilobytes = static_cast<double>(certificate.text.size()) / 1000;
}

Figures measure(const Request& request, const kcvrp::Instance& instance, double known, unsigned seed) {
    kcvrp::Options options = request.options;
    options.seed = seed;
    const auto start = std::chrono::steady_clock::now();
    double cost = known;
    double bound = 0;
    bool proved = false;
    std::optional<kcvrp::Certificate> certificate;
    // Real costs are published with two decimals, rounded or cut off.
    const double rounding = instance.has_integer_costs() ? 0 : 0.01;
    if (request.mode == "bound") {
        bound = kcvrp::best_bound(kcvrp::lower_bounds(instance, options));
        proved = bound >= known - rounding;
    } else {
        const kcvrp::Result result = kcvrp::solve(instance, options);
        cost = result.cost;
        bound = result.lower_bound;
        proved = result.optimal;
        certificate = result.certificate;
    }
    if (bound > known + rounding) throw std::logic_error("a lower bound is above the best known cost");
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    Figures figures{cost > known + rounding ? cost / known : 1, bound / known, std::max(1.0, cost / bound),
                    taken.count(), proved ? 1.0 : 0.0};
    if (certificate) measure_certificate(instance, *certificate, bound, figures);
    return figures;
}

void print(const std::string& name, const Figures& figures) {
    std::printf("| %-12s | %10.3f | %12.4f | %16.2f | %7.2f |", name.c_str(), 100 * std::max(0.0, figures.cost - 1),
                figures.bound, 100 * (figures.certified - 1), figures.seconds);
    if (figures.kilobytes > 0)
        std::printf(" %.4f | %.2f | %.0f |", figures.verified, figures.verify_seconds, figures.kilobytes);
    std::putchar('\n');
    static_cast<void>(std::fflush(stdout));
}

void run(const Request& request) {
    const std::vector<fs::path> files = instances(request);
    const bool verifies = request.options.certify && request.mode != "bound";
    std::printf(
        "| Instance     | Gap in %%   | Bound / best | Certified gap, %% | Seconds |%s\n|---|--:|--:|--:|--:|%s\n",
        verifies ? " Verified / bound | Seconds to verify | kB |" : "", verifies ? "--:|--:|--:|" : "");
    Figures mean;
    Figures worst{.bound = 1, .verified = 1};
    for (const fs::path& file : files) {
        const Listing listing = listing_of(file);
        const kcvrp::Problem problem = kcvrp::read_problem(file, listing.options);
        const double known = best_known(file, listing, problem);
        Figures row;
        for (unsigned seed = 1; seed <= request.seeds; ++seed) {
            row.add(measure(request, problem.instance(), known, seed), 1.0 / request.seeds);
        }
        print(file.stem().string(), row);
        mean.add(row, 1 / static_cast<double>(files.size()));
        worst = {std::max(worst.cost, row.cost),
                 std::min(worst.bound, row.bound),
                 std::max(worst.certified, row.certified),
                 std::max(worst.seconds, row.seconds),
                 0,
                 std::min(worst.verified, row.verified),
                 std::max(worst.verify_seconds, row.verify_seconds),
                 std::max(worst.kilobytes, row.kilobytes)};
    }
    print("Mean", mean);
    print("Worst", worst);
    const auto runs = static_cast<double>(files.size()) * request.seeds;
    std::printf("\nProved optimal: %.0f of %.0f runs\n", mean.proved * runs, runs);
}

}  // namespace

int main(int argc, char** argv) {
    try {
        run(parse({argv + 1, argv + argc}));
        return 0;
    } catch (const std::exception& error) {
        static_cast<void>(std::fprintf(stderr, "%s\n", error.what()));
        return 2;
    }
}
