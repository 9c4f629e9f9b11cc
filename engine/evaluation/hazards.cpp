#include "engine/evaluation/hazards.h"

#include <fmt/core.h>

#include "engine/base/text.h"
#include "engine/passengers/router.h"
#include "engine/rules/running_times.h"

namespace turnback::detail {
namespace {

std::optional<Hazards::Crowd> largestCrowdIn(const Situation& situation, const Flows& plan, const NormalDay& normal) {
    const IdVector<StationId, DayCurve> crowds = crowdsOf(situation.scenario(), plan);
    std::optional<Hazards::Crowd> largest;
    double mostExcess = 0.5;
    for (const StationId station : crowds.ids()) {
        const Time end(minutes(static_cast<int>(crowds[station].byMinute().size())));
        for (Time time = std::chrono::ceil<std::chrono::minutes>(situation.now()); time < end; time += minutes(1)) {
            const Hazards::Crowd crowd{station, time, crowds[station].at(time), normal.crowds[station].at(time)};
            if (crowd.passengers - crowd.normally <= mostExcess) continue;
            mostExcess = crowd.passengers - crowd.normally;
            largest = crowd;
        }
    }
    return largest;
}

void countHeld(const Situation& situation, const Flows& plan, Hazards& hazards) {
    std::vector<std::vector<Seconds>> holds(plan.timetable.size());
    for (std::size_t index = 0; index < plan.timetable.size(); ++index) {
        const Train& train = *plan.timetable[index];
        if (situation.isPlanned(train) || train.isBus()) continue;
        holds[index].resize(train.legCount());
        for (std::size_t leg = situation.firstOpenCall(train); leg < train.legCount(); ++leg)
            holds[index][leg] =
                train.calls[leg + 1].arrival - train.calls[leg].departure - leastRunningTime(situation, train, leg);
    }
    for (const Journey& journey : plan.assignment.journeys) {
        Seconds longest{};
        for (const Ride& ride : journey.rides) {
            for (std::size_t leg = ride.boardCall; leg < ride.alightCall && !holds[ride.train].empty(); ++leg)
                longest = std::max(longest, holds[ride.train][leg]);
        }
        if (longest < kNotableHold) continue;
        hazards.heldOnTheLine += journey.passengers;
        hazards.longestHold = std::max(hazards.longestHold, longest);
    }
}

double countWithoutAWayHome(const Situation& situation, const Flows& plan, std::vector<double> givingUpAnyway) {
    // Someone who is still at home can leave this much earlier than they want, to catch a last train.
    constexpr Seconds kWillingToLeaveEarlier = minutes(30);
    Router router(situation.scenario());
    router.load(plan.timetable, Room::Unlimited);
    double stranded = 0;
    for (const Journey& journey : plan.assignment.journeys) {
        if (!journey.gaveUp) continue;
        const double anyway = std::min(givingUpAnyway[journey.demandRow], journey.passengers);
        givingUpAnyway[journey.demandRow] -= anyway;
        const StationId destination = situation.scenario().demand[journey.demandRow].destination;
        const Time from = std::max(
            situation.now(), journey.gaveUp->time - (journey.rides.empty() ? kWillingToLeaveEarlier : Seconds(0)));
        if (anyway < journey.passengers && journey.gaveUp->station != destination &&
            router.offerAfresh({journey.gaveUp->station, destination, from, from, kUnreachable - 1}).optsOut())
            stranded += journey.passengers - anyway;
    }
    return stranded;
}

}  // namespace

NormalDay normalDayOf(const Scenario& scenario, const Flows& normal) {
    NormalDay day{crowdsOf(scenario, normal), std::vector<double>(scenario.demand.size())};
    for (const Journey& journey : normal.assignment.journeys)
        day.givingUp[journey.demandRow] += journey.gaveUp ? journey.passengers : 0;
    return day;
}

Hazards hazardsOf(const Situation& situation, const Flows& plan, const NormalDay& normal) {
    Hazards hazards{.crowd = largestCrowdIn(situation, plan, normal),
                    .withoutAWayHome = countWithoutAWayHome(situation, plan, normal.givingUp)};
    countHeld(situation, plan, hazards);
    return hazards;
}

std::vector<std::string> warningsOf(const Network& network, const Hazards& hazards) {
    std::vector<std::string> warnings;
    if (const auto& crowd = hazards.crowd)
        warnings.push_back(fmt::format("Crowd of {} at {} at {}", formatCount(crowd->passengers),
                                       network[crowd->station].label(), formatTime(crowd->time)));
    if (hazards.heldOnTheLine >= 0.5)
        warnings.push_back(fmt::format("{} held on the open line for up to {}", formatCount(hazards.heldOnTheLine),
                                       formatSpan(std::chrono::round<std::chrono::minutes>(hazards.longestHold))));
    if (hazards.withoutAWayHome >= 0.5)
        warnings.push_back(fmt::format("{} lose their last way home", formatCount(hazards.withoutAWayHome)));
    return warnings;
}

}  // namespace turnback::detail
