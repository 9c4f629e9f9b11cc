#include "engine/dispatch/waits.h"

#include <algorithm>

#include "engine/dispatch/connections.h"
#include "engine/rules/headway.h"
#include "engine/rules/running_times.h"
#include "engine/rules/sets.h"

namespace turnback {
namespace {

using Cause = Wait::Cause;

/// Infers the cause of a wait from the event that coincides with its end. This works because retiming lets a train go
/// the very second that its way is clear.
class Causes {
public:
    Causes(const Situation& situation, const Plan& plan)
        : situation_(situation), plan_(plan), legs_(situation.network().links().size()) {
        for (const Train* train : situation.timetable(plan)) {
            for (std::size_t leg = 0; leg < train->legCount() && !train->isBus(); ++leg)
                legs_[situation.linkOf(*train, leg)].push_back({train, leg});
        }
    }

    void explain(Wait& wait) const {
        const Train& train = *wait.train;
        if (!train.isBus()) {
            findTrainInTheWay(wait);
            const LinkId link = situation_.linkOf(train, wait.call);
            if (!wait.onTheLine && situation_.reopening(link, wait.from) > wait.from) wait.cause = Cause::Blockage;
            if (wait.cause == Cause::Choice && !wait.onTheLine &&
                situation_.isDisrupted(link, train.calls[wait.call].departure - Seconds(1)) &&
                !situation_.isDisrupted(link, train.calls[wait.call].departure)) {
                wait.cause = Cause::Blockage;
            }
        }
        if (wait.cause == Cause::Choice && wait.onTheLine && !train.isBus()) findPlatformFreed(wait);
        if (wait.cause != Cause::Choice || wait.onTheLine || findLateSet(wait)) return;
        bool isToTheSecond = false;
        for (const Feeder& feeder : feedersOf(situation_, plan_, train, wait.call)) {
            const Time changed = changeCompleted(situation_, feeder.train->calls[feeder.call]);
            if (changed <= wait.from) continue;
            wait.cause = Cause::Connection;
            wait.other = feeder.train;
            isToTheSecond = changed == train.calls[wait.call].departure;
        }
        // A train in a queue often happens to make a connection too.
        if (!isToTheSecond && !train.isBus()) findPlatformFreed(wait);
    }

private:
    struct Leg {
        const Train* train;
        std::size_t index;
    };

    [[nodiscard]] int trackOf(const Train& train, std::size_t leg) const {
        const LinkId link = situation_.linkOf(train, leg);
        const Call& call = train.calls[leg];
        return trackTaken(situation_.network()[link], call.station, situation_.openTracks(link, call.departure),
                          call.track);
    }

    void findTrainInTheWay(Wait& wait) const {
        const Call& from = wait.train->calls[wait.call];
        const Call& to = wait.train->calls[wait.call + 1];
        const Seconds headway = situation_.settings().headway;
        for (const auto& [other, leg] : legs_[situation_.linkOf(*wait.train, wait.call)]) {
            const bool sameWay = other->calls[leg].station == from.station;
            const Time clear =
                (sameWay && !wait.onTheLine ? other->calls[leg].departure : other->calls[leg + 1].arrival) + headway;
            if (other == wait.train || clear != (wait.onTheLine ? to.arrival : from.departure) ||
                trackOf(*other, leg) != trackOf(*wait.train, wait.call))
                continue;
            wait.cause = sameWay ? Cause::TrainAhead : Cause::OpposingTrain;
            wait.other = other;
        }
    }

    /// Looks for the last train to leave the next station while this one was kept out of it.
    void findPlatformFreed(Wait& wait) const {
        const Call& next = wait.train->calls[wait.call + 1];
        if (!situation_.network()[next.station].platforms) return;
        // Retiming lets a train go when the one ahead has left that station, or is expected to in time.
        Time freed = wait.onTheLine ? next.arrival - minutes(1)
                                    : std::max(wait.from, wait.train->calls[wait.call].departure - minutes(2));
        for (const Network::Neighbour& neighbour : situation_.network().neighbours(next.station)) {
            for (const auto& [other, leg] : legs_[neighbour.link]) {
                const Call& call = other->calls[leg];
                const Time clear = detail::clearOf(*other, leg);
                const bool isUnusual = !situation_.isPlanned(*other) || clear == next.arrival;
                if (other == wait.train || call.station != next.station || !isUnusual || clear < freed ||
                    clear > next.arrival)
                    continue;
                freed = clear;
                wait.cause = Cause::Platform;
                wait.other = other;
            }
        }
    }

    /// Looks for a train of the same pool whose set became ready at the origin while this one was waiting there.
    bool findLateSet(Wait& wait) const {
        const Train& train = *wait.train;
        if (wait.call > 0 || train.isBus() || train.isReserve() || !train.formedFrom.empty()) return false;
        const Call& start = train.calls.front();
        for (const Network::Neighbour& neighbour : situation_.network().neighbours(start.station)) {
            for (const auto& [other, leg] : legs_[neighbour.link]) {
                const Call& end = other->calls.back();
                if (leg + 1 != other->legCount() || end.station != start.station ||
                    end.arrival + detail::restAfter(situation_, *other) != start.departure ||
                    situation_.pools().of(*other) != situation_.pools().of(train))
                    continue;
                wait.cause = Cause::Set;
                wait.other = other;
            }
        }
        return wait.cause == Cause::Set;
    }

    const Situation& situation_;
    const Plan& plan_;
    IdVector<LinkId, std::vector<Leg>> legs_;
};

Time earliestDeparture(const Situation& situation, const Plan& plan, const Train& train, std::size_t index) {
    const Call& call = train.calls[index];
    const Call* planned = situation.plannedCallOf(train, index);
    Time earliest = planned != nullptr ? planned->departure : Time();
    if (index > 0) return std::max(earliest, call.arrival + leastDwell(situation, train, index));
    if (train.isExtra()) return call.departure;
    if (const Train* unit = situation.findRunning(plan, train.formedFrom)) {
        earliest = std::max(earliest, unit->calls.back().arrival + situation.settings().turn);
    }
    return earliest;
}

}  // namespace

std::vector<Wait> waitsOf(const Situation& situation, const Plan& plan) {
    std::vector<Wait> waits;
    for (const Train& train : plan.trains) {
        for (std::size_t index = 0; index < train.legCount(); ++index) {
            const Time departure = train.calls[index].departure;
            if (const Time earliest = earliestDeparture(situation, plan, train, index); departure > earliest) {
                waits.push_back({&train, index, false, earliest, departure - earliest});
            }
            if (const Seconds lost =
                    train.calls[index + 1].arrival - departure - leastRunningTime(situation, train, index);
                lost > Seconds(0)) {
                waits.push_back({&train, index, true, departure, lost});
            }
        }
    }
    const Causes causes(situation, plan);
    for (Wait& wait : waits) causes.explain(wait);
    return waits;
}

}  // namespace turnback
