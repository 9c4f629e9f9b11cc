#include "engine/stock/path_master.h"

#include <algorithm>
#include <cmath>

namespace turnback::detail::stock {
namespace {

constexpr double kTrace = 1e-6;

bool isFraction(double value) {
    return std::abs(value - std::round(value)) > kTrace;
}

UnitCounts stayingIn(const Problem& problem, const Connection& connection, const Transition& transition) {
    UnitCounts staying(problem.rules.fleet().types.size());
    for (const Berth& berth : problem.berthsOf(connection, transition))
        staying[berth.type] += berth.before && berth.after ? 1 : 0;
    return staying;
}

}  // namespace

PathMaster::PathMaster(const Problem& problem, const std::vector<UnitGroup>& groups, double lack, int leastUnrun)
    : problem_(problem),
      groups_(groups),
      lack_(lack),
      unrunRow_(model_.rows.add(mip::atLeast(leastUnrun))),
      transitionColumns_(problem.connections.size()),
      stayRows_(problem.connections.size(), IdVector<TypeId, LateRow>(problem.rules.fleet().types.size())) {
    for (const UnitGroup& group : groups) groupRows_.push_back(addSoftRow(mip::exactly(group.count)));
    for (const Unit& unit : problem.units) restrictedCount_ += unit.restriction != nullptr ? 1 : 0;
    for (const Trip& trip : problem.trips) addTrip(trip);
    for (const Yard& yard : problem.yards) {
        IdVector<TypeId, mip::RowId>& rows = balanceRows_[balanceRows_.add({})];
        for (const int wanted : yard.wanted) {
            const mip::RowId row = rows[rows.add(model_.rows.add(mip::atLeast(wanted)))];
            if (wanted > 0) model_.put(row, model_.columns.add({problem.penalties.unitOffBalance}), 1);
        }
    }
}

mip::RowId PathMaster::addSoftRow(mip::Range range) {
    const mip::RowId row = model_.rows.add(range);
    model_.put(row, madeUp_.emplace_back(model_.columns.add({lack_})), 1);
    return row;
}

void PathMaster::addTrip(const Trip& trip) {
    IdVector<TypeId, mip::RowId>& rows = tripRows_[tripRows_.add({})];
    while (!trip.hasLeft && rows.size() < problem_.rules.fleet().types.size()) rows.add(addSoftRow(mip::exactly(0)));
    const mip::RowId takesOne = model_.rows.add(mip::exactly(1));
    std::vector<mip::ColumnId>& columns = optionColumns_[optionColumns_.add({})];
    for (const Option& option : trip.options) {
        model_.put(takesOne, columns.emplace_back(model_.columns.add({option.cost})), 1);
        if (option.composition == kNoUnits) model_.put(unrunRow_, columns.back(), 1);
        if (trip.hasLeft) continue;
        for (const TypeId type : problem_.rules[option.composition].units) model_.put(rows[type], columns.back(), -1);
    }
}

void PathMaster::enter(LateRow& late, mip::ColumnId route) {
    late.routes.push_back(route);
    if (late.row) model_.put(*late.row, route, 1);
}

mip::RowId PathMaster::make(LateRow& late, mip::Range range) {
    if (late.row) return *late.row;
    late.row = addSoftRow(range);
    for (const mip::ColumnId route : late.routes) model_.put(*late.row, route, 1);
    return *late.row;
}

void PathMaster::addRoute(std::size_t group, const Route& route) {
    const Unit& unit = unitOf(group);
    const mip::ColumnId column =
        model_.columns.add({breaksRestriction(problem_, unit, route) ? problem_.penalties.brokenRestriction : 0});
    model_.put(groupRows_[group], column, 1);
    for (const Step& step : route) {
        if (step.trip) model_.put(tripRows_[*step.trip][unit.type], column, 1);
        if (step.kind == Step::Kind::Stay) enter(stayRows_[step.connection][unit.type], column);
        if (step.kind == Step::Kind::Finish)
            model_.put(balanceRows_[problem_.slots[step.slot].yard][unit.type], column, 1);
        if (unit.restriction != nullptr && !step.isInYard()) enterRestricted(group, step, column);
    }
    if (unit.restriction != nullptr) restrictedRoutes_.push_back({groups_[group].unit, column, boardingsOn(route)});
}

void PathMaster::enterRestricted(std::size_t group, const Step& step, mip::ColumnId route) {
    open(step.connection);
    const auto [berth, isNew] = berthRows_.try_emplace({step.connection, step.transition, step.berth});
    if (isNew) {
        berth->second = model_.rows.add(mip::atMost(0));
        model_.put(berth->second, transitionColumns_[step.connection][step.transition], -1);
    }
    model_.put(berth->second, route, 1);
    if (step.trip) enter(placeRows_[{group, *step.trip, step.position}], route);
}

void PathMaster::open(ConnectionId id) {
    if (!transitionColumns_[id].empty()) return;
    const Connection& connection = problem_.connections[id];
    const auto rowsOf = [&](std::optional<TripId> trip) {
        std::vector<mip::RowId> rows;
        if (!trip) return rows;
        for (const mip::ColumnId option : optionColumns_[*trip])
            model_.put(rows.emplace_back(model_.rows.add(mip::exactly(0))), option, -1);
        return rows;
    };
    const std::vector<mip::RowId> from = rowsOf(connection.in);
    const std::vector<mip::RowId> to = rowsOf(connection.out);
    for (const Transition& transition : connection.transitions) {
        const mip::ColumnId column = transitionColumns_[id].emplace_back(model_.columns.add({transition.cost}));
        if (connection.in) model_.put(from[transition.from], column, 1);
        if (connection.out) model_.put(to[transition.to], column, 1);
        if (!connection.in || !connection.out) continue;
        const UnitCounts staying = stayingIn(problem_, connection, transition);
        for (const TypeId type : staying.ids())
            model_.put(make(stayRows_[id][type], mip::exactly(0)), column, -staying[type]);
    }
}

void PathMaster::follow(const std::vector<Branch>& branches) {
    for (const Branch& branch : std::exchange(branches_, branches))
        (branch.column ? model_.columns[*branch.column].range : model_.rows[branch.row]) =
            branch.column ? mip::Range() : mip::atMost(mip::kInfinity);
    for (const Branch& branch : branches)
        (branch.column ? model_.columns[*branch.column].range : model_.rows[branch.row]) = mip::exactly(branch.value);
}

double PathMaster::priceOfPlace(std::size_t group, const Step& step) const {
    double price = 0;
    if (const auto berth = berthRows_.find({step.connection, step.transition, step.berth}); berth != berthRows_.end()) {
        price -= relaxation_.dualOf(berth->second);
    } else if (!transitionColumns_[step.connection].empty()) {
        // This berth has no row yet, so it may be given any dual that keeps the transition's reduced cost at 0 or more.
        // That reduced cost is shared out among the berths that restricted units could take.
        const Connection& connection = problem_.connections[step.connection];
        const Transition& transition = connection.transitions[step.transition];
        const std::size_t berths = std::max(problem_.compositionOf(connection.in, transition.from).units.size(),
                                            problem_.compositionOf(connection.out, transition.to).units.size());
        price += std::max(0.0, relaxation_.reducedCostOf(transitionColumns_[step.connection][step.transition])) /
                 static_cast<double>(std::min(berths, restrictedCount_));
    }
    const auto place = step.trip ? placeRows_.find({group, *step.trip, step.position}) : placeRows_.end();
    return place == placeRows_.end() ? price : price - dualOf(place->second);
}

double PathMaster::reducedCostOf(std::size_t group, const Step& step) const {
    const Unit& unit = unitOf(group);
    if (step.kind == Step::Kind::Wait) return 0;
    if (step.kind == Step::Kind::Finish)
        return -relaxation_.dualOf(balanceRows_[problem_.slots[step.slot].yard][unit.type]);
    double cost = unit.restriction != nullptr ? priceOfPlace(group, step) : 0;
    if (step.trip) cost -= relaxation_.dualOf(tripRows_[*step.trip][unit.type]);
    if (step.kind == Step::Kind::Stay) cost -= dualOf(stayRows_[step.connection][unit.type]);
    return cost;
}

double PathMaster::reducedCostOf(std::size_t group, const Route& route) const {
    double cost = breaksRestriction(problem_, unitOf(group), route) ? problem_.penalties.brokenRestriction : 0;
    for (const Step& step : route) cost += reducedCostOf(group, step);
    return cost - relaxation_.dualOf(groupRows_[group]);
}

double PathMaster::flowOver(const LateRow& late) const {
    double flow = 0;
    for (const mip::ColumnId route : late.routes) flow += relaxation_.valueOf(route);
    return flow;
}

std::optional<std::size_t> PathMaster::wholeOptionOf(std::optional<TripId> trip) const {
    if (!trip) return 0;
    for (std::size_t option = 0; option < optionColumns_[*trip].size(); ++option) {
        if (relaxation_.valueOf(optionColumns_[*trip][option]) > 1 - kTrace) return option;
    }
    return std::nullopt;
}

std::optional<std::size_t> PathMaster::freeTransitionAt(ConnectionId id) const {
    const Connection& connection = problem_.connections[id];
    const std::optional<std::size_t> from = wholeOptionOf(connection.in);
    const std::optional<std::size_t> to = wholeOptionOf(connection.out);
    for (std::size_t index = 0; index < connection.transitions.size(); ++index) {
        const Transition& transition = connection.transitions[index];
        if (transition.from != from || transition.to != to || transition.cost > 0) continue;
        const UnitCounts staying = stayingIn(problem_, connection, transition);
        double stray = 0;
        for (const TypeId type : staying.ids()) stray += std::abs(flowOver(stayRows_[id][type]) - staying[type]);
        if (stray < kTrace) return index;
    }
    return std::nullopt;
}

bool PathMaster::addTransitionRows() {
    const std::size_t rows = model_.rows.size();
    for (const ConnectionId id : problem_.connections.ids()) {
        if (transitionColumns_[id].empty() && !freeTransitionAt(id)) open(id);
    }
    return model_.rows.size() > rows;
}

std::optional<Branch> PathMaster::findFraction() {
    std::optional<Branch> largest;
    const auto lookAt = [&](const std::vector<mip::ColumnId>& columns) {
        for (const mip::ColumnId column : columns) {
            const double value = relaxation_.valueOf(column);
            if (isFraction(value) && (!largest || value > largest->value)) largest = {column, {}, value};
        }
    };
    std::ranges::for_each(optionColumns_, lookAt);
    if (!largest) std::ranges::for_each(transitionColumns_, lookAt);
    if (largest) return largest;
    for (auto& [place, late] : placeRows_) {
        if (const double flow = flowOver(late); isFraction(flow))
            return Branch{std::nullopt, make(late, mip::atMost(mip::kInfinity)), flow};
    }
    return std::nullopt;
}

std::optional<Solution> PathMaster::solution() const {
    const auto isTaken = [&](mip::ColumnId column) { return relaxation_.valueOf(column) > 0.5; };
    if (std::ranges::any_of(madeUp_, [&](mip::ColumnId column) { return relaxation_.valueOf(column) > kTrace; }))
        return std::nullopt;
    Solution solution;
    for (const ConnectionId id : problem_.connections.ids()) {
        const std::vector<mip::ColumnId>& columns = transitionColumns_[id];
        solution.choice.add(columns.empty()
                                ? freeTransitionAt(id).value()
                                : static_cast<std::size_t>(std::ranges::find_if(columns, isTaken) - columns.begin()));
    }
    solution.objective = problem_.costOf(solution.choice);
    for (const RestrictedRoute& route : restrictedRoutes_) {
        if (relaxation_.valueOf(route.column) > kTrace &&
            solution.boardings.emplace(route.unit, route.boardings).second)
            solution.objective += model_.columns[route.column].cost;
    }
    return solution;
}

}  // namespace turnback::detail::stock
