#include "engine/passengers/flows/train_flows.h"

#include <algorithm>
#include <functional>

namespace turnback {
namespace {

using detail::areOneTrain;
using Stop = TrainFlows::Stop;

Stop stopOf(const Train& train, std::size_t call) {
    const Call& own = train.calls[call];
    if (call == train.legCount()) return {own.station, own.arrival};
    return {own.station, own.departure, !own.stop, {}, {}, train.capacityOn(call), train.seatsOn(call)};
}

/// Merges the pieces' calls into the planned ones.
class StopList {
public:
    StopList(const Train* planned, std::vector<CallFlow> normal) : planned_(planned), normal_(std::move(normal)) {}

    void add(const Train& piece, std::size_t call, const CallFlow& flow) {
        Stop stop = stopOf(piece, call);
        stop.plan = flow;
        if (const std::optional<std::uint32_t> kept = piece.calls[call].plannedCall; kept && planned_ != nullptr) {
            addDropped(*kept);
            stop.normal = normal_[*kept];
            if (call == 0 && next_ == *kept + 1) {
                // One piece ends where the next begins.
                stop.plan->alighting = stops_.back().plan->alighting;
                stops_.pop_back();
            }
            next_ = *kept + 1;
        }
        stops_.push_back(stop);
    }

    std::vector<Stop> finish() {
        addDropped(normal_.size());
        return std::move(stops_);
    }

private:
    void addDropped(std::size_t end) {
        for (; next_ < end; ++next_) {
            const Stop usual = stopOf(*planned_, next_);
            stops_.push_back({usual.station, usual.time, usual.isPass, std::nullopt, normal_[next_]});
        }
    }

    const Train* planned_;
    std::vector<CallFlow> normal_;
    std::size_t next_ = 0;
    std::vector<Stop> stops_;
};

void addRiders(TrainFlows& result, double AgainstNormal::*side, const Situation& situation, const Flows& flows,
               const Train& train) {
    for (const Journey& journey : flows.assignment.journeys) {
        bool isCounted = false;
        for (auto ride = journey.rides.begin(); ride != journey.rides.end(); ++ride) {
            const Train& ridden = *flows.timetable[ride->train];
            if (!areOneTrain(train, ridden)) continue;
            const auto labelOf = [&](const Ride& other) { return situation.label(*flows.timetable[other.train]); };
            if (ride != journey.rides.begin())
                result.changesFrom[{ridden.calls[ride->boardCall].station, labelOf(*(ride - 1))}].*side +=
                    journey.passengers;
            if (ride + 1 != journey.rides.end())
                result.changesTo[{ridden.calls[ride->alightCall].station, labelOf(*(ride + 1))}].*side +=
                    journey.passengers;
            if (std::exchange(isCounted, true)) continue;
            const DemandRow& row = situation.scenario().demand[journey.demandRow];
            result.origins[row.origin].*side += journey.passengers;
            result.destinations[row.destination].*side += journey.passengers;
        }
    }
}

}  // namespace

std::vector<std::vector<CallFlow>> callFlowsOf(const Flows& flows) {
    std::vector<std::vector<CallFlow>> calls;
    for (std::size_t train = 0; train < flows.timetable.size(); ++train) {
        std::vector<CallFlow>& own = calls.emplace_back(flows.timetable[train]->calls.size());
        for (std::size_t leg = 0; leg + 1 < own.size(); ++leg)
            own[leg] = {.refused = flows.assignment.refused[train][leg], .onBoard = flows.assignment.loads[train][leg]};
    }
    for (const Journey& journey : flows.assignment.journeys) {
        for (const Ride& ride : journey.rides) {
            calls[ride.train][ride.boardCall].boarding += journey.passengers;
            calls[ride.train][ride.alightCall].alighting += journey.passengers;
        }
    }
    return calls;
}

TrainFlows trainFlowsOf(const Situation& situation, const Flows& plan, const Flows& normal, const Train& train) {
    StopList stops = train.original
                         ? StopList(&situation.originalOf(train), callFlowsOf(normal)[train.original->index()])
                         : StopList(nullptr, {});
    const std::vector<std::vector<CallFlow>> calls = callFlowsOf(plan);
    for (std::size_t index = 0; index < plan.timetable.size(); ++index) {
        if (!areOneTrain(train, *plan.timetable[index])) continue;
        for (std::size_t call = 0; call < calls[index].size(); ++call)
            stops.add(*plan.timetable[index], call, calls[index][call]);
    }
    TrainFlows result{stops.finish()};
    addRiders(result, &AgainstNormal::plan, situation, plan, train);
    addRiders(result, &AgainstNormal::normal, situation, normal, train);
    return result;
}

double normalLoadOn(const Flows& normal, const Train& train, std::size_t leg) {
    return train.keepsPlannedLeg(leg) ? normal.assignment.loads[train.original->index()][*train.calls[leg].plannedCall]
                                      : 0;
}

std::vector<PeakLoad> fullestTrains(const Flows& flows) {
    std::vector<PeakLoad> peaks;
    for (std::size_t train = 0; train < flows.timetable.size(); ++train) {
        PeakLoad& peak = peaks.emplace_back(PeakLoad{train});
        for (std::size_t leg = 0; leg < flows.timetable[train]->legCount(); ++leg) {
            const double passengers = flows.assignment.loads[train][leg];
            const double share = passengers / std::max(1, flows.timetable[train]->capacityOn(leg));
            if (share > peak.share) peak = {train, leg, passengers, share, peak.refused};
            peak.refused += flows.assignment.refused[train][leg];
        }
    }
    // The simulation may leave a fraction of one place empty on a train that is full.
    std::ranges::stable_sort(peaks, std::greater(),
                             [](const PeakLoad& peak) { return std::pair(std::min(peak.share, 0.999), peak.refused); });
    return peaks;
}

IdVector<LinkId, std::array<LinkLoad, 2>> linkLoadsOf(const Network& network, const Flows& flows, Time from,
                                                      Time until) {
    IdVector<LinkId, std::array<LinkLoad, 2>> loads(network.links().size());
    for (std::size_t index = 0; index < flows.timetable.size(); ++index) {
        const Train& train = *flows.timetable[index];
        for (std::size_t leg = 0; leg < train.legCount() && train.calls[leg].departure < until; ++leg) {
            if (train.calls[leg + 1].arrival <= from) continue;
            const LinkId link = network.linkBetween(train.calls[leg].station, train.calls[leg + 1].station);
            LinkLoad& load = loads[link].at(network[link].from == train.calls[leg].station ? 0 : 1);
            load.passengers += flows.assignment.loads[index][leg];
            load.capacity += train.capacityOn(leg);
        }
    }
    return loads;
}

}  // namespace turnback
