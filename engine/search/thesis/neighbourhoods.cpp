#include "engine/search/thesis/neighbourhoods.h"

#include <algorithm>

#include "engine/dispatch/detours.h"
#include "engine/dispatch/edits.h"
#include "engine/dispatch/extras.h"

namespace turnback::detail::thesis {
namespace {

constexpr Seconds kShiftStep = minutes(5);
constexpr int kShiftSteps = 6;
constexpr Seconds kTrainInterval = minutes(15);
constexpr Seconds kBusInterval = minutes(5);

bool isAdvance(Neighbourhood kind) {
    return kind == Neighbourhood::CompleteAdvance || kind == Neighbourhood::PartialAdvance;
}

}  // namespace

const Train* Neighbourhoods::drawTrain(const Plan& plan, Random& random) const {
    std::vector<const Train*> trains;
    for (const Train* train : situation_.timetable(plan)) {
        const bool inScope = train->isExtra() || std::ranges::binary_search(reach_.involved(), *train->original);
        if (inScope && situation_.firstOpenCall(*train) < train->legCount()) trains.push_back(train);
    }
    return trains.empty() ? nullptr : random.pick(trains);
}

bool Neighbourhoods::applyAtRandom(Neighbourhood kind, Plan& plan, Random& random) const {
    if (kind == Neighbourhood::InsertTrain) return insertTrain(plan, random);
    if (kind == Neighbourhood::InsertBus)
        return insertBus(plan, LinkId(random.below(situation_.network().links().size())), random);
    const Train* train = drawTrain(plan, random);
    if (train == nullptr) return false;
    const std::size_t open = situation_.firstOpenCall(*train);
    const std::size_t call = open + random.below(train->legCount() - open);
    return change(kind, plan, *train, call, kShiftStep * random.between(1, kShiftSteps));
}

bool Neighbourhoods::bridgeAtRandom(Plan& plan, Random& random) const {
    const std::vector<Disruption>& disruptions = situation_.scenario().disruptions;
    return !disruptions.empty() && insertBus(plan, random.pick(disruptions).link, random);
}

bool Neighbourhoods::insertTrain(Plan& plan, Random& random) const {
    if (reach_.patterns().empty()) return false;
    const Train& pattern = situation_.scenario().trains[random.pick(reach_.patterns())];
    const Time departure =
        random.timeBetween(situation_.now() + situation_.settings().trainLead, reach_.horizon(), kTrainInterval);
    return addExtraTrain(situation_, plan, pattern.line, stationsOf(pattern, 0, pattern.legCount()), departure) !=
           nullptr;
}

bool Neighbourhoods::insertBus(Plan& plan, LinkId link, Random& random) const {
    StationPath route{situation_.network()[link].from, situation_.network()[link].to};
    if (random.chance(0.5)) std::swap(route[0], route[1]);
    const Time departure =
        random.timeBetween(situation_.now() + situation_.settings().busLead, reach_.horizon(), kBusInterval);
    return addBusShuttle(situation_, plan, route, departure, 1) != nullptr;
}

bool Neighbourhoods::applyTo(Neighbourhood kind, Plan& plan, const Conflict& conflict) const {
    // Of two trains too close together the later gives way, unless it has left or the other is to be advanced.
    const auto hasLeft = [&](const TrainCall& at) {
        const Train* train = situation_.findRunning(plan, at.train);
        return train == nullptr || at.call < situation_.firstOpenCall(*train);
    };
    const TrainCall& target =
        conflict.other && (isAdvance(kind) || hasLeft(conflict.culprit)) ? *conflict.other : conflict.culprit;
    const Train* train = situation_.findRunning(plan, target.train);
    if (train == nullptr) return false;
    // A platform shortage is reported at the arrival, so it is the leg that leads into the station that has to change.
    const std::size_t call = conflict.rule == Rule::Platforms ? target.call - 1 : target.call;
    return change(kind, plan, *train, std::max(call, situation_.firstOpenCall(*train)),
                  timeToClear(kind, *train, conflict));
}

Seconds Neighbourhoods::timeToClear(Neighbourhood kind, const Train& train, const Conflict& conflict) const {
    if (conflict.rule != Rule::Blockage) return std::max(situation_.settings().headway, minutes(1));
    const Time departure = train.calls[conflict.culprit.call].departure;
    for (int steps = 1; steps < kShiftSteps; ++steps) {
        const Seconds by = kShiftStep * steps;
        if (situation_.openTracks(*conflict.link, isAdvance(kind) ? departure - by : departure + by) > 0) return by;
    }
    return kShiftStep * kShiftSteps;
}

bool Neighbourhoods::change(Neighbourhood kind, Plan& plan, const Train& train, std::size_t call, Seconds by) const {
    using enum Neighbourhood;
    const std::string name = train.name;
    const std::size_t start = situation_.firstOpenCall(train);
    switch (kind) {
        case CompleteCancel:
            return cancel(situation_, plan, name);
        case PartialCancel:
            return endShort(situation_, plan, name, call);
        case CompleteDelay:
            return shift(situation_, plan, name, start, by);
        case PartialDelay:
            return shift(situation_, plan, name, call, by);
        case CompleteAdvance:
            return shift(situation_, plan, name, start, -by);
        case PartialAdvance:
            return shift(situation_, plan, name, call, -by);
        case Reroute: {
            const std::optional<Detour> detour = findDetour(situation_, train, call, call + 1);
            return detour && divert(situation_, plan, name, *detour, DetourStops::All);
        }
        case TurnAround: {
            if (call == 0 || !situation_.network()[train.calls[call].station].canTurn ||
                !endShort(situation_, plan, name, call))
                return false;
            tidy(situation_, plan);
            runBack(situation_, plan, name, call);
            return true;
        }
        case InsertTrain:
        case InsertBus:
            break;
    }
    return false;
}

}  // namespace turnback::detail::thesis
