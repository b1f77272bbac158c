#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <kcvrp/io/tsplib/syntax.hpp>

namespace kcvrp::detail {

/// Which entries of each row an `EDGE_WEIGHT_SECTION` lists.
struct MatrixLayout {
    std::string_view keywords;
    bool below = false;
    bool diagonal = false;
    bool above = false;
};

inline constexpr std::array<MatrixLayout, 5> matrix_layouts{{
    {"FULL_MATRIX", true, true, true},
    {"LOWER_ROW UPPER_COL", true, false, false},
    {"UPPER_ROW LOWER_COL", false, false, true},
    {"LOWER_DIAG_ROW UPPER_DIAG_COL", true, true, false},
    {"UPPER_DIAG_ROW LOWER_DIAG_COL", false, true, true},
}};

[[nodiscard]] inline std::vector<double> full_matrix(TsplibFile& file, std::size_t n) {
    const Setting* section = file.find("EDGE_WEIGHT_SECTION");
    const Setting* format = file.find("EDGE_WEIGHT_FORMAT");
    if (section == nullptr) refuse("EDGE_WEIGHT_SECTION is missing; is the file cut short?");
    if (format == nullptr) refuse_at(section->line, "EDGE_WEIGHT_SECTION needs an EDGE_WEIGHT_FORMAT");
    const std::string word = file.word("EDGE_WEIGHT_FORMAT");
    const auto* layout = std::find_if(matrix_layouts.begin(), matrix_layouts.end(),
                                      [&](const MatrixLayout& known) { return is_one_of(word, known.keywords); });
    if (layout == matrix_layouts.end())
        refuse_at(format->line, "EDGE_WEIGHT_FORMAT ", in_quotes(word), " is no matrix layout");
    const bool full = layout->below && layout->above;
    const std::size_t expected = full ? n * n : n * (n - 1) / 2 + (layout->diagonal ? n : 0);
    if (file.weights.size() != expected) {
        refuse_at(section->line, "EDGE_WEIGHT_SECTION has ", file.weights.size(), " numbers, but ", word,
                  " with DIMENSION ", n, " needs ", expected);
    }
    if (full) return std::move(file.weights);
    std::vector<double> matrix(n * n);
    auto next = file.weights.begin();
    const std::size_t own = layout->diagonal ? 1 : 0;
    for (std::size_t i = 0; i < n; ++i) {
        const std::size_t last = layout->below ? i + own : n;
        for (std::size_t j = layout->below ? 0 : i + 1 - own; j < last; ++j)
            matrix[i * n + j] = matrix[j * n + i] = *next++;
    }
    return matrix;
}

}  // namespace kcvrp::detail
