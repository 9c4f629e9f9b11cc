#include "engine/dispatch/waits.h"

#include <algorithm>

#include "engine/dispatch/connections.h"
#include "engine/rules/headway.h"
#include "engine/rules/running_times.h"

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
        if (wait.cause != Cause::Choice || wait.onTheLine) return;
        for (const Feeder& feeder : feedersOf(situation_, plan_, train, wait.call)) {
            if (changeCompleted(situation_, feeder.train->calls[feeder.call]) <= wait.from) continue;
            wait.cause = Cause::Connection;
            wait.other = feeder.train;
        }
        if (wait.cause == Cause::Choice && !train.isBus()) findPlatformFreed(wait);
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

    void findPlatformFreed(Wait& wait) const {
        const Call& next = wait.train->calls[wait.call + 1];
        if (!situation_.network()[next.station].platforms) return;
        for (const Network::Neighbour& neighbour : situation_.network().neighbours(next.station)) {
            for (const auto& [other, leg] : legs_[neighbour.link]) {
                if (other == wait.train || other->calls[leg].station != next.station ||
                    other->calls[leg].departure != next.arrival)
                    continue;
                wait.cause = Cause::Platform;
                wait.other = other;
            }
        }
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
    if (const Train* unit = plan.find(train.formedFrom); unit != nullptr && !unit->calls.empty()) {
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
