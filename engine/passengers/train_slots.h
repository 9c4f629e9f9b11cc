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
    /// None has the slot of one that is removed at the same time. New slots come in ascending order.
    std::vector<Added> added;
    std::size_t legs = 0;
};

/// Keeps each train in its slot for as long as passengers can tell no difference in it.
class TrainSlots {
public:
    explicit TrainSlots(const Scenario& scenario) : scenario_(scenario) {}

    /// Each train's slot is its position.
    void reset(const Timetable& timetable);
    TimetableChange follow(const Timetable& timetable);

    [[nodiscard]] std::uint32_t slotAt(std::size_t position) const { return running_[position]; }
    /// By slot. The timetable's order decides between trains that leave together.
    [[nodiscard]] std::span<const std::uint32_t> positions() const { return positions_; }

private:
    static constexpr std::uint32_t kNoSlot = ~std::uint32_t{0};

    struct Slot {
        std::size_t room = 0;
        /// Without calls for a planned train, which never changes.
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
    /// By the legs that they have room for.
    std::multimap<std::size_t, std::uint32_t> vacant_;
};

}  // namespace turnback::detail
