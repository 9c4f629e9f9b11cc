#include "engine/blocks/micro.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/base/text.h"
#include "engine/blocks/heuristics.h"
#include "engine/blocks/pair_bound.h"
#include "engine/blocks/program.h"
#include "engine/blocks/report.h"
#include "engine/blocks/traffic_builder.h"

namespace turnback {
namespace {

namespace micro = detail::micro;

/// The scenario's entrance delay for each train. If a planned train enters the corridor more than once, only its first
/// entry is delayed.
std::vector<Seconds> givenDelays(const Scenario& scenario, const std::vector<CorridorTrain>& trains) {
    std::vector<Seconds> delays(trains.size());
    for (const auto& [train, delay] : scenario.signalling.delays) {
        const auto first = std::ranges::find(trains, train, &CorridorTrain::original);
        if (first != trains.end()) delays[static_cast<std::size_t>(first - trains.begin())] = delay;
    }
    return delays;
}

BlockSchedule undecided(const micro::Traffic& traffic, const micro::Events& events) {
    BlockSchedule schedule = micro::scheduleOf(traffic, events);
    schedule.decisions = micro::conflictsInWords(traffic, schedule);
    return schedule;
}

}  // namespace

std::string_view nameOf(MicroMethod method) {
    return std::to_array<std::string_view>({"H1", "H2", "H3", "Exact"}).at(static_cast<std::size_t>(method));
}

std::string_view nameOf(Decision::Kind kind) {
    return std::to_array<std::string_view>({"Conflict", "Order", "Route", "Hold", "Kept", "Dropped", "Warning"})
        .at(static_cast<std::size_t>(kind));
}

CorridorStudy::CorridorStudy(const Situation& situation, const Plan& plan, const CorridorScope& scope)
    : onTime_(std::make_shared<micro::Traffic>(micro::trafficOf(situation, plan, scope))) {
    *this = withDelays(givenDelays(situation.scenario(), onTime_->trains()));
}

const CorridorFacts& CorridorStudy::facts() const {
    return onTime_->facts;
}

const std::vector<Seconds>& CorridorStudy::delays() const {
    return delayed_->delays;
}

CorridorStudy CorridorStudy::withDelays(std::vector<Seconds> delays) const {
    const auto traffic = std::make_shared<micro::Traffic>(*onTime_);
    micro::addDelays(*traffic, std::move(delays));
    CorridorStudy study = *this;
    study.delayed_ = traffic;
    return study;
}

BlockSchedule CorridorStudy::timetable() const {
    return undecided(*onTime_, micro::plannedEvents(*onTime_));
}

BlockSchedule CorridorStudy::forecast() const {
    return undecided(*delayed_, micro::unhinderedEvents(*delayed_));
}

BlockSchedule CorridorStudy::solve(MicroMethod method, const MicroOptions& options, const std::stop_token& stop) const {
    const micro::Traffic& traffic = *delayed_;
    const detail::Deadline deadline(options.seconds, stop);
    const bool keepsOrder = method == MicroMethod::H1 || method == MicroMethod::H2;
    int iterations = 0;
    micro::Solved solved{keepsOrder ? micro::solveH2(traffic) : micro::solveH3(traffic, options, deadline, iterations)};
    const bool isProgram = method == MicroMethod::H1 || method == MicroMethod::Exact;
    if (isProgram) {
        const micro::Sequencing free = options.reroutes ? micro::Sequencing::FreeWithRoutes : micro::Sequencing::Free;
        solved = micro::solveProgram(traffic, keepsOrder ? micro::Sequencing::Fixed : free,
                                     micro::holdForPassengers(traffic, std::move(solved.solution), deadline),
                                     options.solver, deadline);
    }
    if (!keepsOrder && options.reroutes)
        solved.solution = micro::withoutNeedlessRoutes(traffic, std::move(solved.solution));
    BlockSchedule schedule = micro::scheduleOf(traffic, solved.solution.events);
    schedule.decisions = micro::decisionsOf(traffic, solved.solution);
    if (isProgram) schedule.status = solved.status;
    if (method == MicroMethod::Exact) schedule.boundMinutes = solved.boundSeconds / 60;
    if (method == MicroMethod::H3) schedule.iterations = iterations;
    schedule.seconds = deadline.secondsGone();
    return schedule;
}

double CorridorStudy::pairBound(const std::stop_token& stop) const {
    constexpr double kMostSeconds = 30;
    return micro::pairBoundOf(*delayed_, detail::Deadline(kMostSeconds, stop)) / 60;
}

ProvenBound CorridorStudy::macroscopicBound(const MicroOptions& options, const std::stop_token& stop) const {
    const detail::Deadline deadline(options.seconds, stop);
    int iterations = 0;
    const micro::Solved solved =
        micro::solveProgram(*delayed_, micro::Sequencing::Ignored,
                            micro::solveH3(*delayed_, options, deadline, iterations), options.solver, deadline);
    return {solved.boundSeconds / 60, solved.status};
}

double gapPercent(double travelMinutes, double boundMinutes) {
    return boundMinutes > 0 ? std::max(0.0, 100 * (travelMinutes / boundMinutes - 1)) : 0;
}

std::string describe(const Network& network, const CorridorFacts& facts) {
    return fmt::format("{}, {}–{}: {} trains, {} blocks, {} passengers.",
                       network.label(facts.corridor.front(), facts.corridor.back()), formatTime(facts.from),
                       formatTime(facts.until), facts.trains.size(), facts.blocks.size(),
                       formatCount(facts.passengers));
}

}  // namespace turnback
