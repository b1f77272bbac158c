#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include <kcvrp/io/text/words.hpp>
#include <kcvrp/metric/plane.hpp>

namespace kcvrp::detail {

/// A square matrix as a file gives it. A row is where a leg starts.
struct MatrixFile {
    std::size_t size = 0;
    std::vector<double> entries{};
    std::vector<std::string> labels{};  ///< One for each row, or none.
    std::vector<LineNumber> lines{};    ///< One for each row.
    std::vector<Point> places{};        ///< The longitude and latitude of each row, or none.
    std::string words = "as listed in the matrix";
    std::vector<std::string> warnings{};
};

/// Finds labels as they are written or, failing that, whatever their letter case and punctuation.
class LabelIndex {
public:
    explicit LabelIndex(const std::vector<std::string>& labels) {
        for (std::size_t i = 0; i < labels.size(); ++i) {
            add(exact_, labels[i], i);
            add(loose_, folded_key(labels[i]), i);
        }
    }

    /// Nothing for a label that is absent, or there twice.
    [[nodiscard]] std::optional<std::size_t> find(const std::string& label) const {
        if (const auto found = exact_.find(label); found != exact_.end()) return found->second;
        const auto found = loose_.find(folded_key(label));
        return found == loose_.end() ? std::nullopt : found->second;
    }

private:
    using Places = std::unordered_map<std::string, std::optional<std::size_t>>;

    static void add(Places& places, const std::string& label, std::size_t place) {
        if (const auto [entry, fresh] = places.emplace(label, place); !fresh) entry->second.reset();
    }

    Places exact_;
    Places loose_;
};

}  // namespace kcvrp::detail
