#pragma once

#include <functional>

#include "engine/stock/fleet_rules.h"

namespace turnback {
class Situation;
struct Plan;
}  // namespace turnback

/// What both models of Haahr et al. (2015) work on: trips, the connections between them, and yards.
namespace turnback::detail::stock {

class StockDay;

using TripId = Id<struct TripTag>;
using ConnectionId = Id<struct ConnectionTag>;
using YardId = Id<struct YardTag>;
using SlotId = Id<struct SlotTag>;
using UnitCounts = IdVector<TypeId, int>;

/// A composition that a trip may run in, and what it costs to do so.
struct Option {
    CompositionId composition;
    double cost = 0;
};

/// A stretch over which a train's composition cannot change.
struct Trip {
    const Train* train = nullptr;
    std::uint32_t fromCall = 0;
    std::uint32_t toCall = 0;
    double kilometres = 0;
    /// Whether the trip has left already. If so, its only option is the units that are still with it.
    bool hasLeft = false;
    std::vector<Option> options;
    ConnectionId entry;
    ConnectionId exit;

    [[nodiscard]] const Call& start() const { return train->calls[fromCall]; }
    [[nodiscard]] const Call& end() const { return train->calls[toCall]; }
};

/// One way to get from an option of the arriving trip to an option of the leaving trip. Units are coupled or uncoupled,
/// never both.
struct Transition {
    std::uint16_t from = 0;
    std::uint16_t to = 0;
    /// The units that are fetched from the yard or left in it.
    CompositionId moved;
    bool couples = false;
    /// Whether they are moved at the front of the train as it leaves, rather than at the rear.
    bool atFront = false;
    /// The cost of the shunting alone. `Problem::costOf` adds that of the leaving trip's option.
    double cost = 0;
};

/// The place where one trip hands its units to the next. Trips joined by connections form a chain, whose first
/// connection has no `in` and whose last has no `out`. A missing trip counts as having one option, with no units.
struct Connection {
    std::optional<TripId> in;
    std::optional<TripId> out;
    StationId station;
    /// Whether the unit that led `in` when it left is at the rear of `out`.
    bool reverses = false;
    /// The slot that coupled units come from, and the one in which uncoupled units become free.
    SlotId takesFrom;
    SlotId leavesTo;
    std::vector<Transition> transitions;
};

/// A period at a yard in which first some units become free, and then some are taken. The stock is lowest at the end of
/// a slot, so it need only be checked there.
struct Slot {
    YardId yard;
    Time time;
    /// Units that become free whatever is decided.
    UnitCounts supply;
};

/// The units standing at one station. Units can stand anywhere, so every station has a yard, with the station's own
/// index.
struct Yard {
    StationId station;
    SlotId first;
    SlotId last;
    /// The units that should stand here at the end of the day.
    UnitCounts wanted;
    /// What it costs to add a unit of each type here in the morning. Unset where none may be added.
    IdVector<TypeId, std::optional<double>> price;
};

struct Unit {
    /// What the unit has run so far.
    Duty duty;
    TypeId type;
    double kilometres = 0;
    /// Where and when its duty so far ends.
    StationId station;
    std::optional<Time> arrival;
    /// A unit starts either at `position` in a trip that has left, or, if `trip` is unset, in the yard in `slot`.
    std::optional<TripId> trip;
    std::size_t position = 0;
    SlotId slot;
    const UnitRestriction* restriction = nullptr;
};

/// A decision for the whole day: each connection's transition, as its place in the connection's list.
using Choice = IdVector<ConnectionId, std::size_t>;
/// A value for each slot and unit type.
template <class Value>
using SlotTable = IdVector<SlotId, IdVector<TypeId, Value>>;

/// The duals of the Composition Model's relaxation.
struct Prices {
    /// What one more unit of a type would be worth in a slot.
    SlotTable<double> units;
    /// What is taken off the penalty for each trip without a unit, once some such trips are proven to be unavoidable.
    double rebate = 0;
};

/// What a transition does with one unit of the longer of its two compositions.
struct Berth {
    TypeId type;
    /// The unit's positions in the arriving and the leaving trip, counted from the front as each trip leaves. `before`
    /// is unset if the unit is coupled here, and `after` if it is uncoupled.
    std::optional<std::size_t> before;
    std::optional<std::size_t> after;
};

struct Problem {
    FleetRules rules;
    StockPenalties penalties;
    /// Sorted by departure.
    IdVector<TripId, Trip> trips;
    /// These are listed chain by chain, each chain in running order.
    IdVector<ConnectionId, Connection> connections;
    IdVector<YardId, Yard> yards;
    /// These are listed yard by yard, each yard's in order of time.
    IdVector<SlotId, Slot> slots;
    std::vector<Unit> units;

    [[nodiscard]] const Composition& compositionOf(std::optional<TripId> trip, std::size_t option) const {
        return rules[trip ? trips[*trip].options[option].composition : kNoUnits];
    }
    [[nodiscard]] std::size_t optionCount(std::optional<TripId> trip) const {
        return trip ? trips[*trip].options.size() : 1;
    }
    /// The cost of the transition's shunting, plus that of the option that it leads to.
    [[nodiscard]] double costOf(const Connection& connection, const Transition& transition) const {
        return transition.cost + (connection.out ? trips[*connection.out].options[transition.to].cost : 0);
    }
    [[nodiscard]] bool leadsToNoUnit(const Connection& connection, const Transition& transition) const {
        return connection.out && compositionOf(connection.out, transition.to).units.empty();
    }
    [[nodiscard]] std::size_t optionOf(const Choice& choice, TripId trip) const {
        return connections[trips[trip].entry].transitions[choice[trips[trip].entry]].to;
    }
    [[nodiscard]] std::vector<Berth> berthsOf(const Connection& connection, const Transition& transition) const;

    template <class Value>
    [[nodiscard]] SlotTable<Value> slotTable(Value value) const {
        return SlotTable<Value>(slots.size(), IdVector<TypeId, Value>(rules.fleet().types.size(), value));
    }
    /// The units in each yard at the end of each slot. It leaves out those added in the morning, so it may be negative.
    [[nodiscard]] SlotTable<int> stockUnder(const Choice& choice) const;
    /// The fewest units that each yard must be given in the morning to keep its stock from falling below 0.
    [[nodiscard]] IdVector<YardId, UnitCounts> unitsToAdd(const Choice& choice) const;
    [[nodiscard]] int unitsOffBalance(const Choice& choice) const;
    [[nodiscard]] int tripsWithoutUnit(const Choice& choice) const;
    /// The choice's whole cost, without units' restrictions. It is infinite if a yard runs out of a type that has no
    /// price.
    [[nodiscard]] double costOf(const Choice& choice) const;
};

/// What it costs that a leg runs in a composition, beyond its kilometres.
using LegCost = std::function<double(const Train& train, std::size_t leg, const Composition& composition)>;

/// The problem of running the plan from the situation's `now` on. `before` gives the past, and the shunting moves that
/// the staff expect. The problem points into the situation, the plan and the rules' fleet.
Problem reschedulingProblem(const Situation& situation, FleetRules rules, const Plan& plan, const StockDay& before,
                            const StockPenalties& penalties, const LegCost& legCost);

/// The problem of running the planned timetable's whole day with these units. Each yard should end the day with the
/// units that it began with, unless its depot asks for another number.
Problem planningProblem(const Situation& situation, FleetRules rules, const Circulation& units,
                        const StockPenalties& penalties, const LegCost& legCost);

}  // namespace turnback::detail::stock
