#pragma once

#include <cassert>
#include <concepts>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

namespace kcvrp::detail {

/// The size of a container as an `int`. The limits keep every container that this is used on below 2^31.
template <class Container>
[[nodiscard]] constexpr int count(const Container& container) {
    return static_cast<int>(container.size());
}

/// A vector with signed indices, as vertices and the -1 that stands for none are signed.
template <class T>
class Array : public std::vector<T> {
    using Base = std::vector<T>;

public:
    using Base::Base;
    Array() = default;
    explicit Array(Base items) : Base(std::move(items)) {}
    template <std::signed_integral Size>
    explicit Array(Size length) : Base(static_cast<std::size_t>(length)) {}
    template <std::signed_integral Size>
    Array(Size length, const T& value) : Base(static_cast<std::size_t>(length), value) {}

    [[nodiscard]] typename Base::reference operator[](std::integral auto i) {
        assert(static_cast<std::size_t>(i) < this->size());
        return Base::operator[](static_cast<std::size_t>(i));
    }
    [[nodiscard]] typename Base::const_reference operator[](std::integral auto i) const {
        assert(static_cast<std::size_t>(i) < this->size());
        return Base::operator[](static_cast<std::size_t>(i));
    }
};

/// The integers from `first` up to, and without, `last`.
[[nodiscard]] inline Array<int> sequence(int first, int last) {
    Array<int> items(last - first);
    std::iota(items.begin(), items.end(), first);
    return items;
}

}  // namespace kcvrp::detail
