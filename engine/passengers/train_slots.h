#pragma once

#include <map>
#include <unordered_map>

#include "engine/model/scenario.h"

namespace turnback::detail {

/// How one timetable differs from the one before, by the slots that their trains have in a leg table.
struct TimetableChange {
    struct Added {
        std::uint32_t slot;
        const Train* train;
    };

    std::vector<std::uint32_t> removed;
    /// No added train takes a slot that is freed by the same change. New slots come in ascending order.
    std::vector<Added> added;
    /// The size of the change: the legs of the added trains and of the freed slots.
    std::size_t legs = 0;
};

/// Gives each train a slot, which is a range of leg numbers in a `LegTable`. A train keeps its slot from one timetable
/// to the next as long as it looks the same to passengers, so that whatever is known about its legs stays valid.
class TrainSlots {
public:
    explicit TrainSlots(const Scenario& scenario) : scenario_(scenario) {}

    /// Starts afresh, with each train's position in the timetable as its slot.
    void reset(const Timetable& timetable);
    TimetableChange follow(const Timetable& timetable);

    [[nodiscard]] std::uint32_t slotAt(std::size_t position) const { return running_[position]; }
    /// For each slot, its train's position in the timetable. This decides between trains that leave at the same time.
    [[nodiscard]] std::span<const std::uint32_t> positions() const { return positions_; }

private:
    static constexpr std::uint32_t kNoSlot = ~std::uint32_t{0};

    struct Slot {
        /// The number of legs that the slot has room for.
        std::size_t room = 0;
        /// A copy of the train, by which to tell whether it has changed. Planned trains never change and are not
        /// copied.
        Train copy;
        std::optional<TrainId> planned;
    };

    [[nodiscard]] bool isPlanned(const Train& train) const;
    [[nodiscard]] std::uint32_t slotOf(const Train& train) const;
    std::uint32_t occupy(const Train& train);
    void vacate(std::uint32_t index);

    const Scenario& scenario_;
    std::vector<Slot> slots_;
    std::vector<std::uint32_t> running_;
    std::vector<std::uint32_t> positions_;
    IdVector<TrainId, std::uint32_t> slotOfPlanned_;
    std::unordered_map<std::string, std::uint32_t> slotByName_;
    /// The free slots, keyed by the number of legs that they have room for.
    std::multimap<std::size_t, std::uint32_t> vacant_;
};

}  // namespace turnback::detail
