#pragma once

#include <algorithm>
#include <cassert>
#include <concepts>
#include <cstddef>
#include <cstring>
#include <new>
#include <type_traits>
#include <utility>

namespace kcvrp::detail {

/// The size of a container as an `int`. The limits keep every container that this is used on below 2^31.
template <class Container>
[[nodiscard]] constexpr int count(const Container& container) {
    return static_cast<int>(container.size());
}

/// A growing array with signed indices, as vertices and the -1 that stands for none are signed.
///
/// The solver has some sixty element types. For each, `std::vector` instantiates about seventy functions and inlines
/// many of them, which nearly doubles the time that every user waits for the compiler.
template <class T>
class Array {
    static_assert(alignof(T) <= alignof(std::max_align_t));

public:
    Array() = default;
    explicit Array(std::integral auto size) : Array() { resize(size); }
    Array(std::integral auto size, const T& value) : Array() { resize(size, value); }
    Array(const Array& other) : Array() { append(other); }
    Array(Array&& other) noexcept { swap(other); }
    Array& operator=(Array other) noexcept {
        swap(other);
        return *this;
    }
    ~Array() {
        if constexpr (!std::is_trivially_destructible_v<T>) clear();
        ::operator delete(static_cast<void*>(items_));
    }

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] bool empty() const { return size_ == 0; }

    [[nodiscard]] T* data() { return items_; }
    [[nodiscard]] T* begin() { return items_; }
    [[nodiscard]] T* end() { return items_ + size_; }
    [[nodiscard]] T& front() { return *items_; }
    [[nodiscard]] T& back() { return items_[size_ - 1]; }
    [[nodiscard]] T& operator[](std::integral auto i) {
        assert(static_cast<std::size_t>(i) < size_);
        return items_[i];
    }

    [[nodiscard]] const T* data() const { return items_; }
    [[nodiscard]] const T* begin() const { return items_; }
    [[nodiscard]] const T* end() const { return items_ + size_; }
    [[nodiscard]] const T& front() const { return *items_; }
    [[nodiscard]] const T& back() const { return items_[size_ - 1]; }
    [[nodiscard]] const T& operator[](std::integral auto i) const {
        assert(static_cast<std::size_t>(i) < size_);
        return items_[i];
    }

    void reserve(std::size_t capacity) {
        if (capacity > capacity_) reallocate(capacity);
    }

    void push_back(T item) {
        if (size_ == capacity_) [[unlikely]]
            reallocate(2 * size_ + 4);
        new (static_cast<void*>(items_ + size_++)) T(std::move(item));
    }

    /// Precondition: `more` is another container.
    template <class Container>
    [[gnu::noinline]] void append(const Container& more) {
        if (size_ + more.size() > capacity_) reallocate(std::max(size_ + more.size(), 2 * size_));
        for (const auto& item : more) {
            new (items_ + size_) T(item);
            ++size_;
        }
    }

    /// Precondition, also of `assign`: `value` is not an item of this array.
    void resize(std::integral auto size, const T& value = T()) { fill_up_to(static_cast<std::size_t>(size), value); }
    void assign(std::integral auto size, const T& value) {
        clear();
        resize(size, value);
    }
    void pop_back() { truncate(size_ - 1); }
    void clear() { truncate(0); }

    /// Keeps the items for which `keep` holds, in order.
    template <class Predicate>
    void filter(const Predicate& keep) {
        std::size_t kept = 0;
        for (const T& item : *this) {
            if (keep(item)) items_[kept++] = item;
        }
        truncate(kept);
    }

private:
    void swap(Array& other) noexcept {
        T* const items = items_;
        items_ = other.items_;
        other.items_ = items;
        std::swap(size_, other.size_);
        std::swap(capacity_, other.capacity_);
    }

    void truncate(std::size_t size) {
        if constexpr (!std::is_trivially_destructible_v<T>) {
            for (std::size_t i = size; i < size_; ++i) items_[i].~T();
        }
        size_ = size;
    }

    [[gnu::noinline]] void fill_up_to(std::size_t size, const T& value) {
        reserve(size);
        for (std::size_t i = size_; i < size; ++i) {
            new (items_ + i) T(value);
            if constexpr (!std::is_trivially_destructible_v<T>) size_ = i + 1;  // The next copy may throw.
        }
        truncate(size);
    }

    [[gnu::noinline]] void reallocate(std::size_t capacity) {
        T* const moved = static_cast<T*>(::operator new(capacity * sizeof(T)));
        if constexpr (std::is_trivially_copyable_v<T>) {
            if (size_ > 0) std::memcpy(static_cast<void*>(moved), static_cast<const void*>(items_), size_ * sizeof(T));
        } else {
            for (std::size_t i = 0; i < size_; ++i) {
                new (moved + i) T(std::move(items_[i]));
                items_[i].~T();
            }
        }
        ::operator delete(static_cast<void*>(items_));
        items_ = moved;
        capacity_ = capacity;
    }

    T* items_ = nullptr;
    std::size_t size_ = 0;
    std::size_t capacity_ = 0;
};

/// The integers from `first` up to, and without, `last`.
[[nodiscard, gnu::noinline]] inline Array<int> sequence(int first, int last) {
    Array<int> items(last - first);
    for (int& item : items) item = first++;
    return items;
}

}  // namespace kcvrp::detail
