#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "engine/base/time.h"

namespace turnback {

/// A SplitMix64 generator with its own shuffle and distributions. Those of the standard library differ between vendors,
/// and a seed must give the same run everywhere.
class Random {
public:
    /// Generators with one seed and different streams are independent.
    explicit Random(std::uint64_t seed, std::uint64_t stream = 0) : state_(mix(seed) ^ mix(~stream)) {}

    std::uint64_t next() { return mix(state_ += 0x9e3779b97f4a7c15U); }
    /// Draws a number from 0 to `count` - 1. `count` must not be 0.
    std::size_t below(std::size_t count) { return next() % count; }
    /// Draws a number from `low` to `high`, both included.
    int between(int low, int high) { return low + static_cast<int>(below(static_cast<std::size_t>(high - low) + 1)); }
    /// Draws a time that is `first` or a whole number of steps later, and no later than `last`. If `last` is before
    /// `first`, the result is `first`.
    Time timeBetween(Time first, Time last, Seconds step) {
        return last <= first ? first : first + step * between(0, (last - first) / step);
    }
    /// Draws a number that is at least 0 and less than 1.
    double unit() { return static_cast<double>(next() >> 11U) * 0x1p-53; }
    bool chance(double probability) { return unit() < probability; }

    /// `items` must not be empty.
    template <class Items>
    typename Items::value_type pick(const Items& items) {
        return items[below(items.size())];
    }

    template <class Item>
    void shuffle(std::vector<Item>& items) {
        for (std::size_t left = items.size(); left > 1; --left) std::swap(items[left - 1], items[below(left)]);
    }

private:
    static std::uint64_t mix(std::uint64_t bits) {
        bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
        bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
        return bits ^ (bits >> 31U);
    }

    std::uint64_t state_;
};

}  // namespace turnback
