#include <algorithm>

#include "engine/blocks/free_run.h"
#include "engine/blocks/program.h"

namespace turnback::detail::micro {
namespace {

using Column = Program::Column;
using Terms = std::vector<Program::Term>;

struct Stop {
    std::size_t train;
    std::size_t call;
    auto operator<=>(const Stop&) const = default;
};

/// Adds each group to the program as one unit of flow, over the legs on which it can arrive in time.
class PassengerFlows {
public:
    PassengerFlows(Program& program, const Traffic& traffic, const Solution& start)
        : program_(program), traffic_(traffic), free_(traffic), startTimes_(callTimesOf(traffic, start.events)) {}

    [[nodiscard]] const FreeRun& free() const { return free_; }

    /// Only legs from which the group could arrive by `latest` are offered, but it may always give up. `inStart` is its
    /// path in the starting solution.
    void add(const Group& group, const Path& inStart, Tick latest) {
        group_ = &group;
        inStart_ = &inStart;
        reached_ = free_.from(group.origin, group.setsOut);
        const Tick soonest = std::min(group.givesUp, free_.arrivalAt(group.destination, reached_));
        arrival_ = program_.addTime(soonest, group.givesUp, inStart.arrival, group.passengers);
        const Column givesUp = program_.addShare(false, inStart.rides.empty());
        source_ = {{givesUp, 1}};
        leastArrival_ = {{arrival_, 1}, {givesUp, -program_.minutesAt(group.givesUp)}};
        leaving_.clear();
        arriving_.clear();
        for (std::size_t train = 0; train < reached_.size(); ++train) {
            for (std::size_t call = 0; call + 1 < reached_[train].size(); ++call) {
                const Tick atLeast = reached_[train][call + 1].arrival +
                                     free_.leastTime(callOf({train, call + 1}).place, group.destination);
                if (atLeast <= latest) addLeg({train, call});
            }
        }
        for (const auto& [from, terms] : arriving_) {
            for (const auto& [to, others] : leaving_) addChange(from, to);
        }
        for (const auto* nodes : {&leaving_, &arriving_}) {
            for (const auto& [stop, terms] : *nodes) program_.addRow(terms, mip::exactly(0));
        }
        program_.addRow(source_, mip::exactly(1));
        program_.addRow(leastArrival_, mip::atLeast(0));
    }

private:
    [[nodiscard]] const CorridorCall& callOf(Stop stop) const { return traffic_.trains()[stop.train].calls[stop.call]; }

    [[nodiscard]] bool ridesInStart(Stop leg) const {
        return std::ranges::any_of(inStart_->rides, [&](const Ride& ride) {
            return ride.train == leg.train && ride.boardCall <= leg.call && leg.call < ride.alightCall;
        });
    }

    [[nodiscard]] bool changesInStart(Stop from, Stop to) const {
        return std::ranges::adjacent_find(inStart_->rides, [&](const Ride& first, const Ride& second) {
                   return Stop{first.train, first.alightCall} == from && Stop{second.train, second.boardCall} == to;
               }) != inStart_->rides.end();
    }

    void addLeg(Stop from) {
        const Stop to{from.train, from.call + 1};
        const std::vector<Ride>& rides = inStart_->rides;
        const Column departure = program_.departure(from.train, from.call);
        if (reached_[from.train][from.call].departure > program_.latest(departure)) return;
        const Column ride = program_.addShare(true, ridesInStart(from));
        leaving_[from].push_back({ride, -1});
        arriving_[to].push_back({ride, 1});
        // Constraint (A7), strengthened to any leg: a leg that the group rides leaves no sooner than the group can be
        // on it.
        const double anyway = program_.minutesAt(program_.earliest(departure));
        if (const double wait = program_.minutesAt(reached_[from.train][from.call].departure) - anyway; wait > 0)
            program_.addRow({{departure, 1}, {ride, -wait}}, mip::atLeast(anyway));
        if (callOf(from).board && callOf(from).place == group_->origin) {
            const Column boards =
                program_.addShare(false, !rides.empty() && Stop{rides[0].train, rides[0].boardCall} == from);
            source_.push_back({boards, 1});
            leaving_[from].push_back({boards, 1});
        }
        if (callOf(to).alight && callOf(to).place == group_->destination) {
            const Column alights =
                program_.addShare(true, !rides.empty() && Stop{rides.back().train, rides.back().alightCall} == to);
            arriving_[to].push_back({alights, -1});
            program_.addIf(alights, program_.arrival(to.train, to.call), arrival_, 0);
            leastArrival_.push_back({alights, -program_.minutesAt(reached_[to.train][to.call].arrival)});
        }
    }

    /// Adds the flow from an arrival to a departure: staying on board, or a change of trains with its constraint (A8).
    void addChange(Stop from, Stop to) {
        const std::size_t place = callOf(from).place;
        if (place != callOf(to).place) return;
        const bool stays = from == to;
        const bool isInStart =
            changesInStart(from, to) || (stays && ridesInStart({from.train, from.call - 1}) && ridesInStart(to));
        const Tick transfer = traffic_.transferTimes[place];
        const Column departure = program_.departure(to.train, to.call);
        const bool canChange = callOf(from).alight && callOf(to).board && place != group_->origin &&
                               place != group_->destination &&
                               reached_[from.train][from.call].arrival + transfer <= program_.latest(departure);
        if (!stays && !canChange && !isInStart) return;
        const Column flow = program_.addShare(false, isInStart);
        arriving_[from].push_back({flow, -1});
        leaving_[to].push_back({flow, 1});
        if (stays) return;
        const auto [connection, isNew] = connections_.emplace(std::pair(from, to), Column());
        if (isNew) {
            connection->second = program_.addShare(true, startTimes_[from.train][from.call].arrival + transfer <=
                                                             startTimes_[to.train][to.call].departure);
            program_.addIf(connection->second, program_.arrival(from.train, from.call), departure, transfer);
        }
        program_.addRow({{connection->second, 1}, {flow, -1}}, mip::atLeast(0));
    }

    Program& program_;
    const Traffic& traffic_;
    FreeRun free_;
    ByCall<CallTime> startTimes_;
    /// The binary column that says whether a connection is kept. All groups share it.
    std::map<std::pair<Stop, Stop>, Column> connections_;

    const Group* group_ = nullptr;
    const Path* inStart_ = nullptr;
    ByCall<CallTime> reached_;
    Column arrival_;
    Terms source_;
    Terms leastArrival_;
    std::map<Stop, Terms> leaving_;
    std::map<Stop, Terms> arriving_;
};

}  // namespace

void addPassengerFlows(Program& program, const Traffic& traffic, const Solution& start) {
    PassengerFlows flows(program, traffic, start);
    const FreeRun& free = flows.free();
    std::vector<Tick> soonest;
    double excess = start.routing.travelSeconds - ridersTravelSeconds(traffic, free.earliest());
    for (const Group& group : traffic.groups) {
        soonest.push_back(
            std::min(group.givesUp, free.arrivalAt(group.destination, free.from(group.origin, group.setsOut))));
        excess -= group.passengers * static_cast<double>(soonest.back() - group.setsOut);
    }
    for (std::size_t number = 0; number < traffic.groups.size(); ++number) {
        const Group& group = traffic.groups[number];
        // In a schedule that beats the start, no group can lose more time than all passengers together lose in the
        // start.
        const double latest = std::min(static_cast<double>(group.givesUp),
                                       static_cast<double>(soonest[number] + 1) + excess / group.passengers);
        flows.add(group, start.routing.paths[number], static_cast<Tick>(latest));
    }
}

}  // namespace turnback::detail::micro
