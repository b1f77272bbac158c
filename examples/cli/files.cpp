#include "files.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <optional>
#include <system_error>
#include <utility>

#include <kcvrp/io.hpp>

#include "report.hpp"
#include "text.hpp"

namespace cli {
namespace {

using namespace kcvrp;

bool same_file(const std::filesystem::path& a, const std::filesystem::path& b) {
    namespace fs = std::filesystem;
    std::error_code error;
    // Standard input is not standard output, and a device or a pipe has no content to lose.
    if (a == "-" || b == "-" || fs::is_other(a, error)) return false;
    if (fs::equivalent(a, b, error)) return true;
    const fs::path resolved = fs::weakly_canonical(fs::absolute(a, error), error);
    return !error && resolved == fs::weakly_canonical(fs::absolute(b, error), error);
}

}  // namespace

Plan load(const Request& request) {
    const std::array inputs{request.instance_path, request.reading.matrix.string(), request.solution_path.value_or(""),
                            request.replan_path.value_or(""), request.claim_path};
    if (std::count(inputs.begin(), inputs.end(), "-") > 1)
        throw InputError("only one file can come from standard input");
    Plan plan = request.solution_path ? read_plan(request.instance_path, *request.solution_path, request.reading)
                                      : Plan{read_problem(request.instance_path, request.reading), {}};
    warn(plan.problem.warnings());
    return plan;
}

void check_outputs(const Request& request, const Problem& problem) {
    using Path = std::optional<std::string>;
    const auto guard = [](const Path& output, const char* writer, const Path& other, const char* content) {
        if (!output || !other || other->empty() || !same_file(*output, *other)) return;
        throw InputError(text(*output, ": ", writer, " would overwrite the ", content));
    };
    for (const Path& output : {request.output_path, request.plot_path, request.certificate_path}) {
        guard(output, "this", request.instance_path, "instance");
        guard(output, "this", request.reading.matrix.string(), "matrix");
    }
    for (const Path& solution : {request.output_path, request.solution_path, request.replan_path}) {
        guard(request.plot_path, "the plot", solution, "solution");
        guard(request.certificate_path, "the certificate", solution, "solution");
    }
    guard(request.certificate_path, "the certificate", request.plot_path, "plot");
    if (request.output_path) check_writable(*request.output_path, problem);
    if (request.plot_path) check_writable(*request.plot_path, problem, Format::svg);
    if (request.certificate_path) check_writable(*request.certificate_path, problem, Format::sol);
}

std::string read_certificate(const std::string& path) {
    constexpr std::size_t longest = std::size_t{1} << 29U;
    std::ifstream file;
    if (path != "-") file.open(path, std::ios::binary);
    std::istream& in = path == "-" ? std::cin : file;
    std::string content;
    std::array<char, 1U << 16U> block{};
    while (in && content.size() <= longest) {
        in.read(block.data(), block.size());
        const std::string_view got(block.data(), static_cast<std::size_t>(in.gcount()));
        content += got;
        // No text has a zero byte, and a device may have no end.
        if (got.find('\0') != std::string_view::npos) break;
    }
    if (in.bad() || (!in && !in.eof())) throw InputError(path + ": cannot be read");
    return content;
}

}  // namespace cli
