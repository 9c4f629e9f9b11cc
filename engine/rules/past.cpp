#include <algorithm>
#include <set>
#include <tuple>

#include <fmt/core.h>

#include "engine/rules/inspection.h"
#include "engine/rules/running_times.h"

namespace turnback::detail {
namespace {

struct PastLeg {
    std::string_view number;
    const Train* train;
    std::size_t leg;

    [[nodiscard]] auto key() const {
        const Call& from = train->calls[leg];
        const Call& to = train->calls[leg + 1];
        return std::tuple(from.departure, number, from.station, to.station, to.arrival, train->capacityOn(leg));
    }
    bool operator<(const PastLeg& other) const { return key() < other.key(); }
};

/// Lists the legs that leave before `now` under `plan`, sorted for comparing with those of `otherPlan`. Planned trains
/// that neither plan replaces are left out, since they ran the same under both.
std::vector<PastLeg> pastLegs(const Situation& situation, const Plan& plan, const Plan& otherPlan) {
    std::vector<PastLeg> legs;
    const auto add = [&](const Train& train) {
        const std::string& number = train.isExtra() ? train.name : situation.originalOf(train).name;
        for (std::size_t leg = 0; leg < train.legCount(); ++leg) {
            if (train.calls[leg].departure < situation.now()) legs.push_back({number, &train, leg});
        }
    };
    std::set<TrainId> replacedOnlyThere;
    for (const Train& train : otherPlan.trains) {
        if (train.original && !plan.replaces(*train.original)) replacedOnlyThere.insert(*train.original);
    }
    for (const TrainId id : replacedOnlyThere) add(situation.scenario().trains[id]);
    for (const Train& train : plan.trains) add(train);
    std::sort(legs.begin(), legs.end());
    return legs;
}

std::vector<PastLeg> without(const std::vector<PastLeg>& legs, const std::vector<PastLeg>& others) {
    std::vector<PastLeg> rest;
    std::set_difference(legs.begin(), legs.end(), others.begin(), others.end(), std::back_inserter(rest));
    return rest;
}

/// A train that has left keeps the kind of set that it left with.
void inspectStart(Inspection& inspection, const Train& train) {
    const Situation& situation = inspection.situation;
    const auto isSame = [&](const Train& other) {
        return other.original == train.original && (train.original || other.name == train.name) &&
               !other.calls.empty() && other.calls.front().departure == train.calls.front().departure;
    };
    const auto earlier = std::ranges::find_if(situation.inForce().trains, isSame);
    const bool wasChanged = earlier != situation.inForce().trains.end();
    if (train.formedFrom.empty() != (!wasChanged || earlier->formedFrom.empty()) ||
        train.isReserve() != (wasChanged && earlier->isReserve())) {
        inspection.report(Rule::Past, train, 0,
                          fmt::format("did not start from {} with that set", inspection.stationAt(train, 0)));
    }
}

}  // namespace

void inspectPast(Inspection& inspection) {
    const Situation& situation = inspection.situation;
    const std::vector<PastLeg> ran = pastLegs(situation, situation.inForce(), inspection.plan);
    const std::vector<PastLeg> claimed = pastLegs(situation, inspection.plan, situation.inForce());
    for (const PastLeg& lost : without(ran, claimed)) {
        inspection.report(
            Rule::Past, *lost.train, lost.leg,
            fmt::format("left {} at {}, which cannot be changed at {}", inspection.stationAt(*lost.train, lost.leg),
                        formatTime(lost.train->calls[lost.leg].departure), formatTime(situation.now())));
    }
    for (const PastLeg& added : without(claimed, ran)) {
        inspection.report(
            Rule::Past, *added.train, added.leg,
            fmt::format("is to leave {} at {}, but it is already {}", inspection.stationAt(*added.train, added.leg),
                        formatTime(added.train->calls[added.leg].departure), formatTime(situation.now())));
    }
    for (const Train& train : inspection.plan.trains) {
        if (situation.firstOpenCall(train) > 0) {
            inspectStart(inspection, train);
        } else if (train.isReserve() && train.calls.front().departure < earliestStart(situation, train)) {
            inspection.report(Rule::Past, train, 0,
                              fmt::format("is not ready before {}", formatTime(earliestStart(situation, train))));
        }
    }
}

}  // namespace turnback::detail
