#pragma once

#include "engine/blocks/micro.h"
#include "engine/blocks/scheduler/problem.h"

namespace turnback::detail::micro {

using scheduler::Event;
using scheduler::Events;
using scheduler::JobId;
using scheduler::OperationId;
using scheduler::Tick;

constexpr Tick tickOf(Time time) {
    return secondsOf(time);
}
constexpr Time timeOf(Tick tick) {
    return Time(Seconds(tick));
}

/// The operations of one way through a station or over a link. Their ids are consecutive.
struct Way {
    OperationId first;
    OperationId last;
};

/// The ways among which a train chooses at one call or on one leg. A train's stages are its calls and its legs in turn,
/// so call `n` is stage `2n`.
using Stage = std::vector<Way>;

constexpr std::size_t stageOfCall(std::size_t call) {
    return 2 * call;
}
constexpr std::size_t stageOfLeg(std::size_t leg) {
    return 2 * leg + 1;
}

/// What one of the scheduler's operations stands for on the railway.
struct Step {
    /// Unset for a train's entry and exit operations, which belong to no stage.
    std::optional<std::size_t> stage;
    /// Where the operation begins and ends along the corridor, measured as in `BlockingTime`.
    double from = 0;
    double to = 0;
    /// In a station, the time from the operation's start until the train has arrived. It is 0 on a link.
    Tick runIn = 0;
    /// When the operation starts according to the plan.
    Tick planned = 0;
    /// Whether the operation is on the train's usual way, which is the one that the timetable is assumed to give it.
    bool isUsual = true;

    [[nodiscard]] bool isAtCall() const { return stage && *stage % 2 == 0; }
};

/// Passengers who both start and end on the corridor, and choose their trains.
struct Group {
    std::size_t origin = 0;
    std::size_t destination = 0;
    Tick setsOut = 0;
    double passengers = 0;
    Tick plannedArrival = 0;
    /// The time at which they give up. If no journey arrives by then, they count as arriving then.
    Tick givesUp = 0;
};

/// A partial blockage of a leg's link that the train misses at its planned time, but could meet if it is late.
struct Narrowing {
    std::size_t train = 0;
    std::size_t leg = 0;
    Disruption disruption;
};

/// A value for each call of each train.
template <class Value>
using ByCall = std::vector<std::vector<Value>>;

/// Everything that the methods work on. Trains are numbered as the problem's jobs, blocks as its resources, and
/// stations by their places on the corridor.
struct Traffic {
    CorridorFacts facts;
    std::vector<std::string> stationNames;
    std::vector<Tick> transferTimes;
    Tick mostDelay = 0;
    /// The scheduling problem has no penalties here. The heuristics add theirs to a copy.
    scheduler::Problem problem;
    IdVector<OperationId, Step> steps;
    std::vector<std::vector<Stage>> stages;
    std::vector<Narrowing> narrowings;
    std::vector<Seconds> delays;
    /// The trains on their usual routes in the timetable's order, which H1 and H2 keep. If that cannot be run, it is
    /// the schedule of least train delay that was found.
    Events usualOrder;

    /// Sorted by origin, destination and time.
    std::vector<Group> groups;
    /// Passengers who are in no group ride through, and keep their trains. This counts them at the call where they
    /// leave the train or the corridor.
    ByCall<double> ridersOff;
    /// The sum, over those passengers, of the times in seconds at which they join a train on the corridor. Their travel
    /// time is the sum of their arrival times less this.
    double ridersSince = 0;

    [[nodiscard]] const std::vector<CorridorTrain>& trains() const { return facts.trains; }
    [[nodiscard]] std::size_t trainOf(OperationId operation) const { return problem.operations[operation].job.index(); }
    template <class Value>
    [[nodiscard]] ByCall<Value> byCall(const Value& value = {}) const {
        ByCall<Value> values;
        for (const CorridorTrain& train : trains()) values.emplace_back(train.calls.size(), value);
        return values;
    }
};

struct CallTime {
    Tick arrival = 0;
    Tick departure = 0;
};

ByCall<CallTime> callTimesOf(const Traffic& traffic, const Events& events);
ByCall<CallTime> plannedCallTimes(const Traffic& traffic);
/// The earliest start of each operation, were its train alone.
IdVector<OperationId, Tick> earliestStarts(const Traffic& traffic);
/// The events of each train on its usual route at the plan's times, listed train after train.
Events plannedEvents(const Traffic& traffic);
/// The same as `plannedEvents`, but at the earliest times that each train could keep if it were alone.
Events unhinderedEvents(const Traffic& traffic);

/// Makes each train enter the corridor late by its delay. Delays would add up, so the traffic must have none yet.
void addDelays(Traffic& traffic, std::vector<Seconds> delays);

}  // namespace turnback::detail::micro
