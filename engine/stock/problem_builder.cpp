#include <algorithm>
#include <set>

#include "engine/stock/problem.h"
#include "engine/stock/stock_day.h"
#include "engine/stock/transitions.h"
#include "engine/stock/yards.h"

namespace turnback::detail::stock {
namespace {

class ProblemBuilder {
public:
    ProblemBuilder(const Situation& situation, Problem problem, const StockDay* before)
        : situation_(situation), problem_(std::move(problem)), before_(before) {}

    Problem build(const Timetable& timetable, const Circulation& units, const LegCost& legCost) && {
        for (const Duty& duty : units) addUnit(duty);
        cutIntoTrips(timetable);
        if (before_ != nullptr) liveThroughThePast();
        for (std::size_t trip = 0; trip < all_.size(); ++trip) addTrip(trip, legCost);
        for (const auto& [trip, id] : modelled_) {
            if (!followers_.contains(trip)) addChain(trip);
        }
        layOutYards(problem_, situation_.network());
        return std::move(problem_);
    }

private:
    void addUnit(const Duty& duty) {
        Unit unit{{duty.unit, duty.type, duty.depot}, problem_.rules.typeNamed(duty.type), 0, duty.depot};
        for (const UnitRestriction& restriction : problem_.rules.fleet().restrictions) {
            if (restriction.unit == duty.unit) unit.restriction = &restriction;
        }
        problem_.units.push_back(std::move(unit));
    }

    [[nodiscard]] bool shuntsAt(const Call& call) const { return call.stop && problem_.rules.at(call.station).enRoute; }

    void cutIntoTrips(const Timetable& timetable) {
        for (const Train* train : timetable) {
            if (train->isBus()) continue;
            Trip trip{train};
            for (std::uint32_t call = 1; call < train->calls.size(); ++call) {
                trip.kilometres += situation_.network()[situation_.linkOf(*train, call - 1)].kilometres;
                // A trip also ends where the train's units changed in the past: a train that had ended short may be
                // sent on after all, when its units are gone.
                const bool hasChanged = before_ != nullptr && train->calls[call].arrival < situation_.now() &&
                                        before_->changesAt(*train, call);
                if (call < train->legCount() && !shuntsAt(train->calls[call]) && !hasChanged) continue;
                trip.toCall = call;
                trip.hasLeft = before_ != nullptr && trip.start().departure < situation_.now();
                all_.push_back(std::exchange(trip, {train, call}));
            }
        }
        // Ties are broken by name, so that it does not matter in which order a plan lists its trains.
        std::ranges::sort(all_, {},
                          [](const Trip& trip) { return std::tie(trip.start().departure, trip.train->name); });
        std::map<std::pair<const Train*, std::size_t>, std::size_t> byStart;
        for (std::size_t trip = 0; trip < all_.size(); ++trip) byStart[{all_[trip].train, all_[trip].fromCall}] = trip;
        Successors successors = successorsIn(situation_, problem_.rules, timetable);
        for (std::size_t index = 0; index < all_.size(); ++index) {
            const Trip& trip = all_[index];
            const auto next = trip.toCall < trip.train->legCount() ? byStart.find({trip.train, trip.toCall})
                                                                   : byStart.find({successors[trip.train], 0});
            if (next != byStart.end() && !all_[next->second].hasLeft) next_[index] = next->second;
        }
    }

    void liveThroughThePast() {
        std::map<std::size_t, std::size_t> lastTrips;
        for (std::size_t index = 0; index < all_.size() && all_[index].hasLeft; ++index) {
            const Trip& trip = all_[index];
            std::uint32_t position = 0;
            for (const std::size_t number : aboard_[index] = before_->unitsLeaving(*trip.train, trip.fromCall)) {
                Unit& unit = problem_.units[number];
                unit.duty.stints.push_back({trip.train->name, trip.fromCall, trip.toCall, position++});
                unit.kilometres += trip.kilometres;
                unit.station = trip.end().station;
                unit.arrival = trip.end().arrival;
                lastTrips[number] = index;
            }
        }
        for (auto& entry : aboard_) {
            const Trip& trip = all_[entry.first];
            std::vector<std::size_t>& units = entry.second;
            const Move* move = before_->findMove(*trip.train, trip.toCall, false);
            if (move != nullptr && !move->isWhole && trip.end().arrival < situation_.now()) {
                std::erase_if(units, [&](std::size_t unit) { return std::ranges::count(move->units, unit); });
                shunted_.insert(entry.first);
            }
            const bool isOver = !next_.contains(entry.first) && trip.end().arrival < situation_.now();
            if (isOver || std::ranges::any_of(units, [&](std::size_t unit) { return lastTrips[unit] != entry.first; }))
                units.clear();
        }
    }

    void addTrip(std::size_t index, const LegCost& legCost) {
        Trip trip = all_[index];
        if (trip.hasLeft && aboard_[index].empty()) return;
        const TripId id(problem_.trips.size());
        trip.options = trip.hasLeft ? std::vector<Option>{{board(aboard_[index], id)}} : optionsOf(trip, legCost);
        modelled_[index] = problem_.trips.add(std::move(trip));
        if (next_.contains(index)) followers_.insert(next_[index]);
    }

    CompositionId board(const std::vector<std::size_t>& units, TripId trip) {
        std::vector<TypeId> types;
        for (const std::size_t number : units) {
            Unit& unit = problem_.units[number];
            unit.trip = trip;
            unit.position = types.size();
            types.push_back(unit.type);
        }
        return problem_.rules.numberOf(types);
    }

    [[nodiscard]] std::vector<Option> optionsOf(const Trip& trip, const LegCost& legCost) const {
        const FleetRules& rules = problem_.rules;
        int longest = std::numeric_limits<int>::max();
        for (std::size_t call = trip.fromCall; call <= trip.toCall; ++call) {
            const Call& there = trip.train->calls[call];
            if (there.stop) longest = std::min(longest, rules.at(there.station).longest.value_or(longest));
        }
        std::vector<Option> options{{kNoUnits, problem_.penalties.tripWithoutUnit}};
        for (const CompositionId id : rules.allowedOn(trip.train->line)) {
            if (rules[id].length <= longest)
                options.push_back({id, problem_.penalties.kilometre * trip.kilometres * rules[id].length});
        }
        for (Option& option : options) {
            for (std::size_t leg = trip.fromCall; leg < trip.toCall; ++leg)
                option.cost += legCost(*trip.train, leg, rules[option.composition]);
        }
        return options;
    }

    void addChain(std::size_t first) {
        connect(std::nullopt, first);
        std::size_t trip = first;
        for (; next_.contains(trip); trip = next_[trip]) connect(trip, next_[trip]);
        connect(trip, std::nullopt);
    }

    void connect(std::optional<std::size_t> in, std::optional<std::size_t> out) {
        const ConnectionId id(problem_.connections.size());
        Connection connection;
        ExpectedShunting expected{.isFirstPlan = before_ == nullptr};
        if (in) {
            const Trip& trip = all_[*in];
            connection = {.in = modelled_[*in], .station = trip.end().station};
            problem_.trips[*connection.in].exit = id;
            expected.isDone = shunted_.contains(*in) || (trip.toCall < trip.train->legCount() && !shuntsAt(trip.end()));
            if (!expected.isDone) expected.uncoupled = expectedAt(*trip.train, trip.toCall, false);
        }
        if (out) {
            const Trip& trip = all_[*out];
            connection.out = modelled_[*out];
            connection.station = trip.start().station;
            problem_.trips[*connection.out].entry = id;
            expected.coupled = expectedAt(*trip.train, trip.fromCall, true);
        }
        if (in && out) connection.reverses = reversesBetween(all_[*in], all_[*out]);
        connection.transitions = transitionsAt(problem_, connection, expected);
        problem_.connections.add(std::move(connection));
    }

    [[nodiscard]] bool reversesBetween(const Trip& in, const Trip& out) const {
        return problem_.rules.flips(*in.train, in.fromCall, in.toCall) !=
               problem_.rules.reverses(in.train->calls[in.toCall - 1].station, in.end().station,
                                       out.train->calls[out.fromCall + 1].station);
    }

    [[nodiscard]] std::vector<TypeId> expectedAt(const Train& train, std::size_t call, bool couples) const {
        const Move* move = before_ != nullptr ? before_->findMove(train, call, couples) : nullptr;
        return move != nullptr ? before_->typesIn(*move) : std::vector<TypeId>();
    }

    const Situation& situation_;
    Problem problem_;
    const StockDay* before_;
    /// The whole day's trips, sorted by departure. The members below refer to trips by their place here.
    std::vector<Trip> all_;
    /// The trip that each trip hands its units to, where that one has yet to leave.
    std::map<std::size_t, std::size_t> next_;
    /// The units that are still with a trip that has left.
    std::map<std::size_t, std::vector<std::size_t>> aboard_;
    std::set<std::size_t> shunted_;
    std::map<std::size_t, TripId> modelled_;
    std::set<std::size_t> followers_;
};

int& wantedAt(Problem& problem, StationId station, const std::string& type) {
    return problem.yards[YardId(station.index())].wanted[problem.rules.typeNamed(type)];
}

}  // namespace

Problem reschedulingProblem(const Situation& situation, FleetRules rules, const Plan& plan, const StockDay& before,
                            const StockPenalties& penalties, const LegCost& legCost) {
    Problem problem = ProblemBuilder(situation, {std::move(rules), penalties}, &before)
                          .build(situation.timetable(plan), before.circulation(), legCost);
    for (const auto& [place, wanted] : wantedAtNight(situation, problem.rules.fleet()))
        wantedAt(problem, place.first, place.second) = wanted;
    return problem;
}

Problem planningProblem(const Situation& situation, FleetRules rules, const Circulation& units,
                        const StockPenalties& penalties, const LegCost& legCost) {
    Problem problem = ProblemBuilder(situation, {std::move(rules), penalties}, nullptr)
                          .build(situation.scenario().plannedTimetable(), units, legCost);
    for (const Duty& duty : units) ++wantedAt(problem, duty.depot, duty.type);
    for (const Depot& depot : problem.rules.fleet().depots) {
        if (depot.end) wantedAt(problem, depot.station, depot.type) = *depot.end;
    }
    return problem;
}

}  // namespace turnback::detail::stock
