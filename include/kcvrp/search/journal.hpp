#pragma once

#include <span>

#include <kcvrp/support/array.hpp>

namespace kcvrp::detail {

/// Old values of the entries of an array, in order of change.
template <class T>
class Journal {
public:
    struct Entry {
        int index = 0;
        T old{};
    };

    T& save(Array<T>& items, int i) {
        if (size_ == room_) grow();
        entries_[size_++] = {i, items[i]};
        return items[i];
    }
    void undo(Array<T>& items) const {
        for (int i = size_ - 1; i >= 0; --i) items[entries_[i].index] = entries_[i].old;
    }
    void clear() { size_ = 0; }
    [[nodiscard]] std::span<const Entry> entries() const { return {entries_.data(), entries_.data() + size_}; }

private:
    [[gnu::noinline]] void grow() { entries_.resize(room_ = 2 * room_ + 256); }

    Array<Entry> entries_;
    int room_ = 0;
    int size_ = 0;
};

}  // namespace kcvrp::detail
