#pragma once

#include <filesystem>
#include <fstream>
#include <random>
#include <sstream>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

#include <kcvrp/io.hpp>

#include "support/catch.hpp"

namespace test {

[[nodiscard]] inline std::string file_text(const std::filesystem::path& path) {
    std::ostringstream content;
    content << std::ifstream(path, std::ios::binary).rdbuf();
    return content.str();
}

[[nodiscard]] inline std::string case_path(const std::string& name) {
    return KCVRP_TEST_DIR "/cli/cases/" + name;
}

/// The rows of a tab-separated file, without its header.
[[nodiscard]] inline std::vector<std::vector<std::string>> table_rows(const std::filesystem::path& path) {
    std::vector<std::vector<std::string>> rows;
    std::istringstream lines(file_text(path));
    std::string line;
    std::getline(lines, line);
    while (std::getline(lines, line)) {
        std::istringstream cells(line);
        rows.emplace_back();
        for (std::string cell; std::getline(cells, cell, '\t');) rows.back().push_back(cell);
    }
    return rows;
}

[[nodiscard]] inline std::string replaced(std::string content, std::string_view old_part, std::string_view new_part) {
    REQUIRE(content.find(old_part) != std::string::npos);
    for (auto at = content.find(old_part); at != std::string::npos; at = content.find(old_part, at + new_part.size())) {
        content.replace(at, old_part.size(), new_part);
    }
    return content;
}

[[nodiscard]] inline std::string joined(const std::vector<std::string>& lines) {
    std::string all;
    for (const std::string& line : lines) all += line + '\n';
    return all;
}

/// The ids, demands and distances of a problem, for comparing two readings.
[[nodiscard]] inline std::string fingerprint(const kcvrp::Problem& problem) {
    const kcvrp::Instance& instance = problem.instance();
    std::string all;
    for (kcvrp::Vertex u = 0; u <= instance.customers(); ++u) {
        all += kcvrp::detail::text(problem.id(u), " wants ", instance.demand(u), ':');
        for (kcvrp::Vertex v = 0; v < u; ++v) all += kcvrp::detail::text(' ', instance.distance(u, v));
        all += '\n';
    }
    return all;
}

/// A fresh folder that is removed with its content.
class Scratch {
public:
    Scratch() { std::filesystem::create_directory(folder_); }
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch() {
        std::error_code ignored;
        std::filesystem::remove_all(folder_, ignored);
    }

    [[nodiscard]] std::string path(const std::string& name) const { return (folder_ / name).string(); }

    [[nodiscard]] std::string write(const std::string& name, std::string_view content) const {
        std::ofstream(path(name), std::ios::binary) << content;
        return path(name);
    }

private:
    std::filesystem::path folder_ =
        std::filesystem::temp_directory_path() / ("kcvrp-test-" + std::to_string(std::random_device()()));
};

}  // namespace test
