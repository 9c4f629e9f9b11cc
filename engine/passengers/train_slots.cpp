#include "engine/passengers/train_slots.h"

namespace turnback::detail {

void TrainSlots::reset(const Timetable& timetable) {
    slots_.clear();
    running_.clear();
    slotByName_.clear();
    vacant_.clear();
    slotOfPlanned_ = IdVector<TrainId, std::uint32_t>(scenario_.trains.size(), kNoSlot);
    for (const Train* train : timetable) running_.push_back(occupy(*train));
    positions_ = running_;
}

bool TrainSlots::isPlanned(const Train& train) const {
    return train.original && train.original->index() < scenario_.trains.size() &&
           &train == &scenario_.trains[*train.original];
}

std::uint32_t TrainSlots::slotOf(const Train& train) const {
    if (isPlanned(train)) return slotOfPlanned_[*train.original];
    const auto named = slotByName_.find(train.name);
    if (named == slotByName_.end()) return kNoSlot;
    const Train& held = slots_[named->second].copy;
    return held.capacity == train.capacity && held.calls == train.calls ? named->second : kNoSlot;
}

std::uint32_t TrainSlots::occupy(const Train& train) {
    auto index = static_cast<std::uint32_t>(slots_.size());
    if (const auto vacant = vacant_.lower_bound(train.legCount()); vacant != vacant_.end()) {
        index = vacant_.extract(vacant).mapped();
    } else {
        slots_.push_back({train.legCount()});
    }
    Slot& slot = slots_[index];
    slot.planned = isPlanned(train) ? train.original : std::nullopt;
    if (!slot.planned) slot.copy = train;
    return (slot.planned ? slotOfPlanned_[*slot.planned] : slotByName_[train.name]) = index;
}

void TrainSlots::vacate(std::uint32_t index) {
    const Slot& slot = slots_[index];
    vacant_.emplace(slot.room, index);
    if (slot.planned) {
        if (slotOfPlanned_[*slot.planned] == index) slotOfPlanned_[*slot.planned] = kNoSlot;
    } else if (const auto named = slotByName_.find(slot.copy.name);
               named != slotByName_.end() && named->second == index) {
        slotByName_.erase(named);
    }
}

TimetableChange TrainSlots::follow(const Timetable& timetable) {
    TimetableChange change;
    const std::vector<std::uint32_t> before = std::exchange(running_, {});
    std::size_t passed = 0;
    const auto removeUpTo = [&](std::size_t position) {
        for (; passed < position; ++passed) change.removed.push_back(before[passed]);
    };
    for (const Train* train : timetable) {
        const std::uint32_t slot = slotOf(*train);
        // A train that now comes after one that it used to precede is treated as changed, since the order breaks ties.
        const bool stays = slot != kNoSlot && positions_[slot] >= passed;
        running_.push_back(stays ? slot : kNoSlot);
        if (!stays) continue;
        removeUpTo(positions_[slot]);
        ++passed;
    }
    removeUpTo(before.size());
    for (std::size_t position = 0; position < timetable.size(); ++position) {
        if (running_[position] != kNoSlot) continue;
        change.added.push_back({running_[position] = occupy(*timetable[position]), timetable[position]});
        change.legs += timetable[position]->legCount();
    }
    for (const std::uint32_t slot : change.removed) {
        change.legs += slots_[slot].room;
        vacate(slot);
    }
    positions_.resize(slots_.size());
    for (std::uint32_t position = 0; position < running_.size(); ++position) positions_[running_[position]] = position;
    return change;
}

}  // namespace turnback::detail
