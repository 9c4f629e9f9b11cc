#pragma once

#include <string>

#include "engine/model/situation.h"
#include "engine/rules/conflict.h"
#include "engine/rules/station_calls.h"

namespace turnback::detail {

/// The plan that is being checked, and the conflicts found so far. Each rule's function adds its own.
struct Inspection {
    Inspection(const Situation& inSituation, const Plan& ofPlan)
        : situation(inSituation), plan(ofPlan), isReplaced(inSituation.scenario().trains.size()) {
        for (const Train& train : plan.trains) {
            if (train.original) isReplaced[*train.original] = true;
        }
    }

    /// Calls `visit` for each leg of the plan's trains, and for each planned leg that leaves during a disruption or
    /// runs on a road. Buses are skipped. No other leg can break a rule by itself.
    template <class Visit>
    void forEachUnusualLeg(Visit visit) const {
        for (const LinkId link : situation.network().links().ids()) {
            const bool isRoad = situation.network()[link].tracks == 0;
            if (!isRoad && situation.disruptionsOn(link).empty()) continue;
            for (const PlannedLeg& leg : situation.plannedLegsOn(link)) {
                if ((leg.isDisrupted || isRoad) && !isReplaced[leg.train])
                    visit(situation.scenario().trains[leg.train], leg.leg, link);
            }
        }
        for (const Train& train : plan.trains) {
            for (std::size_t leg = 0; leg < train.legCount() && !train.isBus(); ++leg)
                visit(train, leg, situation.linkOf(train, leg));
        }
    }

    /// `fault` continues a sentence that begins with the train's name.
    Conflict& report(Rule rule, const Train& train, std::size_t call, const std::string& fault) {
        const Call& at = train.calls[call];
        return conflicts.emplace_back(Conflict{.rule = rule,
                                               .culprit = {train.name, call},
                                               .station = at.station,
                                               .time = at.departure,
                                               .text = train.name + " " + fault});
    }
    [[nodiscard]] const std::string& stationAt(const Train& train, std::size_t call) const {
        return situation.network()[train.calls[call].station].label();
    }
    [[nodiscard]] std::string lineAt(const Train& train, std::size_t leg) const {
        return situation.network().label(train.calls[leg].station, train.calls[leg + 1].station);
    }

    /// The plan's structure must be sound.
    const StationCalls& stationCalls() {
        return stationCalls_ ? *stationCalls_ : stationCalls_.emplace(situation, plan);
    }

    const Situation& situation;
    const Plan& plan;
    IdVector<TrainId, bool> isReplaced;
    Conflicts conflicts;

private:
    std::optional<StationCalls> stationCalls_;
};

void inspectStructure(Inspection& inspection);
void inspectRunningTimes(Inspection& inspection);
void inspectDelay(Inspection& inspection);
void inspectPast(Inspection& inspection);
void inspectBlockage(Inspection& inspection);
void inspectHeadway(Inspection& inspection);
void inspectPlatforms(Inspection& inspection);
void inspectUnits(Inspection& inspection);
void inspectSets(Inspection& inspection);
void inspectRoom(Inspection& inspection);
void inspectRoutes(Inspection& inspection);

}  // namespace turnback::detail
