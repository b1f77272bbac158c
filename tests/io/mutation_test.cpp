#include <algorithm>
#include <array>
#include <cstddef>
#include <filesystem>
#include <random>
#include <string>
#include <string_view>
#include <vector>

#include "fuzz/properties.hpp"
#include "io/helpers.hpp"

namespace {

std::string mutated(std::string bytes, std::mt19937_64& random) {
    constexpr std::array<std::string_view, 14> splinters{"\n",
                                                         " ",
                                                         "\"",
                                                         ",",
                                                         ";",
                                                         "-",
                                                         ".",
                                                         "0",
                                                         "1e308",
                                                         "nan",
                                                         "\xFF",
                                                         "\\u",
                                                         "9223372036854775807",
                                                         "-9223372036854775808"};
    for (std::size_t edits = 1 + random() % 3; edits > 0; --edits) {
        const std::size_t at = random() % (bytes.size() + 1);
        const std::size_t length = random() % 12;
        const std::size_t kind = random() % 3;
        if (kind == 0) bytes.erase(at, length);
        if (kind == 1) bytes.insert(at, bytes.substr(random() % (bytes.size() + 1), length));
        if (kind == 2) bytes.replace(at, length % 2, splinters.at(random() % splinters.size()));
    }
    return bytes;
}

}  // namespace

TEST_CASE("a damaged file is refused, or read so that it survives a round trip", "[io][fuzz]") {
    std::vector<std::filesystem::path> samples;
    for (const char* folder :
         {KCVRP_TEST_DIR "/fuzz/seeds", KCVRP_TEST_DIR "/cli/cases", KCVRP_TEST_DIR "/cli/everyday"}) {
        for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
            if (entry.is_regular_file() && entry.path().stem() != "EXPECTED") samples.push_back(entry.path());
        }
    }
    std::sort(samples.begin(), samples.end());
    std::mt19937_64 random(1);
    int accepted = 0;
    for (const auto& sample : samples) {
        const std::string original = test::file_text(sample);
        auto attempt = sample.parent_path().stem() == "solution" ? kcvrp::fuzz::try_solution : kcvrp::fuzz::try_problem;
        if (sample.parent_path().stem() == "matrix") attempt = kcvrp::fuzz::try_matrix;
        for (int round = 0; round < 60; ++round) {
            const std::string bytes = mutated(original, random);
            CAPTURE(sample, bytes);
            REQUIRE_NOTHROW(accepted += attempt(bytes) ? 1 : 0);
        }
    }
    CHECK(accepted > 200);
}
