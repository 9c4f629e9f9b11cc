#include "engine/evaluation/plan_report.h"

#include <algorithm>

#include "engine/rules/check.h"
#include "engine/rules/sets.h"

namespace turnback {
namespace {

IdVector<LinkId, double> passengersByLink(const PlanReport& report) {
    const Situation& situation = *report.situation;
    const Time until = situation.scenario().disruptions.empty() ? Time::max() : situation.allClear();
    IdVector<LinkId, double> passengers(situation.network().links().size());
    for (std::size_t index = 0; index < report.timetable.size(); ++index) {
        const Train& train = *report.timetable[index];
        for (std::size_t leg = 0; leg < train.legCount(); ++leg) {
            const Time departure = train.calls[leg].departure;
            if (departure >= situation.now() && departure < until)
                passengers[situation.linkOf(train, leg)] += report.loads[index][leg];
        }
    }
    return passengers;
}

}  // namespace

Conflicts PlanReport::faults() const {
    Conflicts all = conflicts;
    // Rule 7 takes in rule 8 for some plans, so a breach may be in both lists.
    std::ranges::copy_if(breaches, std::back_inserter(all), [&](const Conflict& breach) {
        return std::ranges::find(conflicts, breach.text, &Conflict::text) == conflicts.end();
    });
    std::ranges::stable_sort(all, {}, &Conflict::time);
    return all;
}

Reporter::Reporter(std::shared_ptr<const Situation> situation, std::uint64_t seed)
    : situation_(std::move(situation)),
      seed_(seed),
      passengers_(situation_->scenario(), seed),
      assigner_(*situation_, passengers_),
      normal_(scoreOf(*situation_, {}, assigner_.totalsOfNormalService())) {}

detail::Hazards Reporter::hazardsOf(const Plan& plan) {
    const Scenario& scenario = situation_->scenario();
    if (!normalDay_) normalDay_ = detail::normalDayOf(scenario, {scenario.plannedTimetable(), assignNormalService()});
    const Timetable timetable = situation_->timetable(plan);
    return detail::hazardsOf(*situation_, {timetable, assign(timetable)}, *normalDay_);
}

PlanReport Reporter::report(std::shared_ptr<const Plan> plan) {
    PlanReport report(situation_, std::move(plan));
    report.conflicts = checkPlan(*situation_, *report.plan);
    report.normal = normal_;
    report.unserved = passengers_.unserved();
    if (!canBeScored(*situation_, *report.plan)) return report;
    report.breaches = checkRunnable(*situation_, *report.plan);
    report.setsAtNight = detail::describe(*situation_, detail::nightImbalancesOf(*situation_, *report.plan));
    report.assumptions = detail::assumptionsOf(*situation_, *report.plan);
    report.measures = measuresOf(*situation_, *report.plan);
    report.score = score(*report.plan);
    for (std::size_t train = 0; train < report.timetable.size(); ++train)
        report.loads.push_back(assigner_.loadsOf(report.timetable, train));
    report.linkPassengers = passengersByLink(report);
    return report;
}

}  // namespace turnback
