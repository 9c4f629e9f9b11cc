#include "engine/search/common/constraints.h"

#include <algorithm>

#include "engine/dispatch/edits.h"
#include "engine/rules/running_times.h"

namespace turnback::detail {

Constraints::Constraints(const Situation& situation, const Guidance& guidance)
    : situation_(situation), guidance_(guidance), fixedTrains_(fixedTrainsOf(guidance.locks)) {}

void Constraints::impose(Plan& requested) const {
    if (guidance_.locks.empty() && guidance_.forbidden.empty()) return;
    for (Train& train : requested.trains) stripForbidden(train);
    for (const Lock& lock : guidance_.locks) {
        std::erase_if(requested.trains, [&](const Train& train) { return lock.whole && train.original == lock.whole; });
        for (const Train& locked : lock.trains) {
            // Until its own pieces are in, a wholly locked train must not be taken for one that runs as planned.
            if (!lock.whole || locked.original != lock.whole) makeWayFor(locked, requested);
            for (Train& other : requested.trains) {
                if (!locked.formedFrom.empty() && other.formedFrom == locked.formedFrom) other.calls.clear();
            }
            std::erase_if(requested.trains, [&](const Train& other) { return other.name == locked.name; });
            requested.trains.push_back(locked);
        }
    }
    tidy(situation_, requested);
}

// Ends the other pieces of the same train where the locked one begins, or cancels those that cannot end before it.
void Constraints::makeWayFor(const Train& locked, Plan& requested) const {
    if (locked.isExtra() || locked.calls.empty()) return;
    if (!requested.replaces(*locked.original)) requested.trains.push_back(situation_.originalOf(locked));
    const std::uint32_t first = *locked.calls.front().plannedCall;
    for (Train& other : requested.trains) {
        if (other.original != locked.original || other.calls.empty() ||
            other.calls.front().plannedCall >= locked.calls.back().plannedCall)
            continue;
        std::size_t last = 0;
        for (std::size_t call = 0; call < other.calls.size(); ++call)
            last = other.calls[call].plannedCall.value_or(first + 1) <= first ? call : last;
        if (last < other.legCount()) truncate(other, last);
    }
}

void Constraints::impose(SetPolicy& policy) const {
    policy.usesReserves = policy.usesReserves && !forbids(MeasureKind::Reserve);
    policy.takesOverWorkings = !forbids(MeasureKind::Turn);
}

void Constraints::stripForbidden(Train& train) const {
    using enum MeasureKind;
    if (train.calls.empty()) return;
    const std::size_t open = situation_.firstOpenCall(train);
    if (open == 0 && forbids(Reserve)) train.startsWithReserve = false;
    const bool isBanned =
        train.isExtra() ? forbids(train.isBus() ? Bus : ExtraTrain) : train.isReserve() && forbids(Reserve);
    if (open == 0 && (isBanned || (!train.formedFrom.empty() && forbids(Turn)))) return train.calls.clear();
    for (std::size_t index = open; index < train.legCount() && train.original; ++index) {
        Call& call = train.calls[index];
        const Call* planned = situation_.plannedCallOf(train, index);
        if (planned == nullptr) continue;
        if (forbids(Divert) && !train.keepsPlannedLeg(index)) return truncate(train, index);
        if (forbids(ExtraStop) && index > 0 && call.stop && !planned->stop) {
            call.stop = call.board = call.alight = false;
            runEarliest(situation_, train, index);
        }
    }
    if (forbids(Hold) && train.original && open < train.legCount()) runEarliest(situation_, train, open);
}

bool Constraints::isLocked(const Train& train) const {
    return std::ranges::any_of(guidance_.locks, [&](const Lock& lock) { return lock.concerns(train); });
}

bool Constraints::allow(const Plan& plan) const {
    for (const Lock& lock : guidance_.locks) {
        for (const Train& locked : lock.trains) {
            const Train* running = situation_.findRunning(plan, locked.name);
            if (running == nullptr
                    ? !locked.calls.empty()
                    : running->calls.size() != locked.calls.size() || running->formedFrom != locked.formedFrom)
                return false;
        }
    }
    std::optional<TrainId> previous;
    for (const Train& train : plan.trains) {
        const bool isFirstPiece = train.original && std::exchange(previous, train.original) != train.original;
        const bool neverSetsOut = isFirstPiece && (train.calls.empty() || train.calls.front().plannedCall != 0U);
        if (neverSetsOut && forbids(MeasureKind::Cancel) && !isLocked(train) &&
            situation_.originalOf(train).calls.front().departure >= situation_.now())
            return false;
    }
    return true;
}

}  // namespace turnback::detail
