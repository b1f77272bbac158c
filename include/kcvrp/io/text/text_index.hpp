#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

namespace kcvrp::detail {

/// Finds the first of a list of texts that equals a given one. For a million ids it is several times faster than
/// `std::unordered_map`, which allocates for each. The texts must outlive it.
class TextIndex {
public:
    /// For at most `size` texts.
    explicit TextIndex(std::size_t size) : buckets_(std::bit_ceil(2 * size + 1)) { texts_.reserve(size); }

    [[nodiscard]] bool empty() const { return texts_.empty(); }

    /// Appends to the list, and returns the place of the first text that equals this one.
    int add(std::string_view word) {
        const std::size_t hash = std::hash<std::string_view>()(word);
        Bucket& bucket = buckets_[locate(word, hash)];
        if (bucket.place < 0) bucket = {static_cast<int>(texts_.size()), static_cast<std::uint32_t>(hash)};
        texts_.push_back(word);
        return bucket.place;
    }

    [[nodiscard]] std::optional<int> find(std::string_view word) const {
        const int place = buckets_[locate(word, std::hash<std::string_view>()(word))].place;
        return place < 0 ? std::nullopt : std::optional(place);
    }

private:
    struct Bucket {
        int place = -1;
        std::uint32_t hash = 0;
    };

    /// The bucket that has the text, or the free one where it belongs.
    [[nodiscard]] std::size_t locate(std::string_view word, std::size_t hash) const {
        for (std::size_t at = hash;; ++at) {
            at &= buckets_.size() - 1;
            const auto [place, low_bits] = buckets_[at];
            if (place < 0 ||
                (low_bits == static_cast<std::uint32_t>(hash) && texts_[static_cast<std::size_t>(place)] == word))
                return at;
        }
    }

    std::vector<Bucket> buckets_;
    std::vector<std::string_view> texts_;
};

}  // namespace kcvrp::detail
