#pragma once

#include <cassert>
#include <concepts>
#include <cstddef>
#include <numeric>
#include <vector>

namespace kcvrp::detail {

/// The size of a container as an `int`. The limits keep every container that this is used on below 2^31.
template <class Container>
[[nodiscard]] constexpr int count(const Container& container) {
    return static_cast<int>(container.size());
}

/// A `std::vector` that takes signed sizes and indices, as vertices and the -1 that stands for none are signed.
template <class T>
class Array : public std::vector<T> {
    using Base = std::vector<T>;

public:
    Array() = default;
    explicit Array(std::integral auto size) : Base(static_cast<std::size_t>(size)) {}
    Array(std::integral auto size, const T& value) : Base(static_cast<std::size_t>(size), value) {}

    [[nodiscard]] typename Base::reference operator[](std::integral auto i) {
        assert(static_cast<std::size_t>(i) < Base::size());
        return Base::operator[](static_cast<std::size_t>(i));
    }
    [[nodiscard]] typename Base::const_reference operator[](std::integral auto i) const {
        assert(static_cast<std::size_t>(i) < Base::size());
        return Base::operator[](static_cast<std::size_t>(i));
    }

    void resize(std::integral auto size) { Base::resize(static_cast<std::size_t>(size)); }
    void resize(std::integral auto size, const T& value) { Base::resize(static_cast<std::size_t>(size), value); }
    void assign(std::integral auto size, const T& value) { Base::assign(static_cast<std::size_t>(size), value); }

    /// Precondition: `more` is another container.
    template <class Container>
    void append(const Container& more) {
        Base::insert(Base::end(), more.begin(), more.end());
    }
};

/// The integers from `first` up to, and without, `last`.
[[nodiscard]] inline Array<int> sequence(int first, int last) {
    Array<int> items(last - first);
    std::iota(items.begin(), items.end(), first);
    return items;
}

}  // namespace kcvrp::detail
