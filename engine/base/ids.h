#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace turnback {

/// An index into one kind of list. The tag makes each kind its own type, so that a station's id cannot be used as a
/// link's.
template <class Tag>
class Id {
public:
    constexpr Id() = default;
    constexpr explicit Id(std::size_t index) : index_(static_cast<std::uint32_t>(index)) {}

    [[nodiscard]] constexpr std::size_t index() const { return index_; }
    constexpr auto operator<=>(const Id&) const = default;

private:
    std::uint32_t index_ = 0;
};

using StationId = Id<struct StationTag>;
using LinkId = Id<struct LinkTag>;
/// A train of the planned timetable.
using TrainId = Id<struct TrainTag>;

/// The ids from 0 up to a count, for range-based loops.
template <class Key>
class IdRange {
public:
    struct Iterator {
        std::size_t index;
        Key operator*() const { return Key(index); }
        void operator++() { ++index; }
        bool operator==(const Iterator&) const = default;
    };

    explicit IdRange(std::size_t count) : count_(count) {}
    [[nodiscard]] Iterator begin() const { return {0}; }
    [[nodiscard]] Iterator end() const { return {count_}; }

private:
    std::size_t count_;
};

/// A vector that only its own kind of id can index.
template <class Key, class Value>
class IdVector {
public:
    IdVector() = default;
    explicit IdVector(std::size_t count, const Value& value = {}) : values_(count, value) {}

    void assign(std::size_t count, const Value& value) { values_.assign(count, value); }
    Key add(Value value) {
        values_.push_back(std::move(value));
        return Key(values_.size() - 1);
    }

    decltype(auto) operator[](Key id) { return values_[id.index()]; }
    decltype(auto) operator[](Key id) const { return values_[id.index()]; }
    [[nodiscard]] std::size_t size() const { return values_.size(); }
    [[nodiscard]] bool empty() const { return values_.empty(); }
    [[nodiscard]] IdRange<Key> ids() const { return IdRange<Key>(size()); }
    [[nodiscard]] auto begin() { return values_.begin(); }
    [[nodiscard]] auto end() { return values_.end(); }
    [[nodiscard]] auto begin() const { return values_.begin(); }
    [[nodiscard]] auto end() const { return values_.end(); }
    bool operator==(const IdVector&) const = default;

private:
    std::vector<Value> values_;
};

}  // namespace turnback
