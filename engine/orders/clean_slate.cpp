#include "engine/orders/clean_slate.h"

#include <set>

#include "engine/dispatch/approaches.h"
#include "engine/dispatch/edits.h"

namespace turnback::detail {
namespace {

/// A train that was cancelled is not brought back once it would start this late.
constexpr Seconds kLatestRevival = minutes(10);
/// A train that has ended short is not sent on once it would leave this late.
constexpr Seconds kLatestResumption = minutes(30);

bool isWorthRestoring(const Situation& situation, TrainId original) {
    const Train* last = nullptr;
    for (const Train& piece : situation.inForce().trains) {
        if (piece.original != original || piece.calls.empty()) continue;
        if (situation.firstOpenCall(piece) > 0) {
            last = &piece;
        } else if (piece.calls.front().plannedCall == 0U) {
            return true;
        }
    }
    if (last == nullptr)
        return situation.scenario().trains[original].calls.front().departure + kLatestRevival >= situation.now();
    return last->calls.back().arrival >= situation.now() ||
           situation.plannedCallOf(*last, last->legCount())->departure + kLatestResumption >= situation.now();
}

}  // namespace

CleanSlate::CleanSlate(const Situation& situation) : plan(situation.inForce()) {
    dropCirculation(situation, plan);
    std::set<TrainId> changed;
    for (Train& train : plan.trains) {
        if (train.original) changed.insert(*train.original);
        if (train.calls.empty()) continue;
        const bool hasLeft = situation.firstOpenCall(train) > 0;
        // Whatever an extra on its way was to wait for may no longer hold.
        if (train.isExtra() && !train.isBus() && hasLeft) runEarliest(situation, train, situation.firstOpenCall(train));
        if (train.isExtra() && !train.isEmptyRun() && (hasLeft || train.isReserve())) extras.push_back(train);
        if (!hasLeft || (train.isExtra() && !train.isEmptyRun())) train.calls.clear();
    }
    std::erase_if(plan.trains, [](const Train& train) { return train.isExtra() && train.calls.empty(); });
    for (const TrainId original : changed) {
        if (isWorthRestoring(situation, original)) restore(situation, plan, original);
    }
    tidy(situation, plan);

    std::vector<std::pair<Time, std::string>> comers;
    for (const Train* train : situation.timetable(plan)) {
        if (const auto leg = train->isExtra() ? std::nullopt : firstHinderedLeg(situation, *train))
            comers.emplace_back(train->calls[*leg].departure, train->name);
    }
    std::ranges::sort(comers);
    for (auto& [time, name] : comers) hindered.push_back(std::move(name));
}

}  // namespace turnback::detail
