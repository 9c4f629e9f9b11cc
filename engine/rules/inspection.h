#pragma once

#include <string>

#include "engine/model/situation.h"
#include "engine/rules/conflict.h"

namespace turnback::detail {

/// What each rule looks at, and where it reports.
struct Inspection {
    Inspection(const Situation& inSituation, const Plan& ofPlan)
        : situation(inSituation), plan(ofPlan), running(inSituation.timetable(ofPlan)) {}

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

    const Situation& situation;
    const Plan& plan;
    Timetable running;
    Conflicts conflicts;
};

void inspectStructure(Inspection& inspection);
void inspectRunningTimes(Inspection& inspection);
void inspectDelay(Inspection& inspection);
void inspectPast(Inspection& inspection);
void inspectBlockage(Inspection& inspection);
void inspectHeadway(Inspection& inspection);
void inspectPlatforms(Inspection& inspection);
void inspectUnits(Inspection& inspection);

}  // namespace turnback::detail
