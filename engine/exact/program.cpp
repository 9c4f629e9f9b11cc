#include "engine/exact/program.h"

#include "engine/exact/conflicts.h"
#include "engine/exact/exact.h"

namespace turnback::detail::exact {

Program::Program(const TrainGraph& graph, const ArcSet& open) : graph_(graph), open_(open), columns_(open.size()) {
    const Situation& situation = *graph.situation;
    double fixedCost = 0;
    for (const ArcId id : open.ids()) {
        const Arc& arc = graph.arcs[id];
        if (!arc.isFixed && open[id]) columns_[id] = addColumn({0, arc.operatingCost, arc.deviation}, {0, 1}, true);
        if (!arc.isFixed || arc.kind != Arc::Kind::Drive) continue;
        const LinkId link = situation.network().linkBetween(graph.nodes[arc.from].station, graph.nodes[arc.to].station);
        fixedCost += situation.settings().costPerKilometre * situation.network()[link].kilometres;
    }
    one_ = addColumn({0, fixedCost, 0}, mip::exactly(1));
    addFlowOfTrains();
    addEmergencyLimits();
    for (const auto& [arcs, most] : contestsAmong(graph, open)) {
        const mip::RowId row = model_.rows.add(mip::atMost(most));
        for (const ArcId id : arcs) model_.put(row, columns_[id].value(), 1);
    }
}

mip::ColumnId Program::addColumn(const Objectives& costs, mip::Range range, bool isInteger) {
    costs_.add(costs);
    return model_.columns.add({0, range, isInteger});
}

void Program::addFlowOfTrains() {
    std::map<NodeId, mip::RowId> rows;
    for (const auto& [train, origin] : graph_.vehicles) {
        if (origin)
            rows[*origin] = model_.rows.add(train != nullptr ? mip::exactly(1) : mip::atMost(graph_.emergency.count));
    }
    const auto rowOf = [&](NodeId node) {
        return rows.contains(node) ? rows[node] : rows[node] = model_.rows.add(mip::exactly(0));
    };
    for (const ArcId id : columns_.ids()) {
        if (!columns_[id]) continue;
        const Arc& arc = graph_.arcs[id];
        model_.put(rowOf(arc.from), *columns_[id], 1);
        if (arc.kind != Arc::Kind::End) model_.put(rowOf(arc.to), *columns_[id], -1);
    }
}

void Program::addEmergencyLimits() {
    std::map<StationId, mip::RowId> yards;
    std::map<NodeId, std::vector<mip::ColumnId>> arriving;
    for (const ArcId id : columns_.ids()) {
        const Arc& arc = graph_.arcs[id];
        if (!columns_[id] || arc.kind == Arc::Kind::End || graph_.trainAt(arc.from) != nullptr) continue;
        arriving[arc.to].push_back(*columns_[id]);
        if (arc.kind != Arc::Kind::Start) continue;
        const auto [yard, isNew] = yards.try_emplace(graph_.nodes[arc.to].station);
        if (isNew) yard->second = model_.rows.add(mip::atMost(graph_.emergency.fromEachYard));
        model_.put(yard->second, *columns_[id], 1);
    }
    for (const auto& [node, columns] : arriving) {
        if (columns.size() < 2) continue;
        const mip::RowId row = model_.rows.add(mip::atMost(1));
        for (const mip::ColumnId column : columns) model_.put(row, column, 1);
    }
}

void Program::addPassengers(const std::vector<Group>& groups, const Horizon& horizon, std::size_t mostColumns) {
    const PassengerGraph passengers(graph_, open_);
    std::map<ArcId, Load> loads;
    BySpot<PassengerGraph::Onward> onward;
    for (std::size_t index = 0; index < groups.size(); ++index) {
        const Group& group = groups[index];
        if (index == 0 || group.destination != groups[index - 1].destination)
            onward = passengers.towards(group.destination);
        const JourneyNet net = journeyNetOf(passengers, group, onward, horizon.limits[index]);
        addGroup(group, net, horizon.isRelaxed ? net.leastOfTheRest : minutesOfCost(group.optOutCost), loads);
        if (model_.columns.size() > mostColumns) throw ModelTooLarge();
    }
    for (const auto& [id, load] : loads) {
        const double capacity = graph_.capacityOn(graph_.arcs[id]);
        if (load.most <= capacity) continue;
        const mip::RowId row = model_.rows.add(mip::atMost(columns_[id] ? 0 : capacity));
        if (columns_[id]) model_.put(row, *columns_[id], -capacity);
        for (const auto& [column, passengersOnIt] : load.terms) model_.put(row, column, passengersOnIt);
    }
}

// Each column is the share of the group that takes a stretch, from 0 to 1.
void Program::addGroup(const Group& group, const JourneyNet& net, double escape, std::map<ArcId, Load>& loads) {
    const double size = passengersOf(group.size);
    std::map<std::optional<SpotId>, mip::RowId> spots{{std::nullopt, model_.rows.add(mip::exactly(1))}};
    std::map<ArcId, std::vector<mip::ColumnId>> users;
    const auto rowOf = [&](std::optional<SpotId> spot) {
        return spots.contains(spot) ? spots[spot] : spots[spot] = model_.rows.add(mip::exactly(0));
    };
    escapes_.push_back({addColumn({size * escape}, {0, 1}), escape >= minutesOfCost(group.optOutCost) - 1e-5});
    model_.put(rowOf(std::nullopt), escapes_.back().column, 1);
    for (const Stretch& stretch : net.stretches) {
        const mip::ColumnId column = addColumn({size * stretch.minutes}, {0, 1});
        model_.put(rowOf(stretch.from), column, 1);
        if (stretch.to) model_.put(rowOf(stretch.to), column, -1);
        for (const ArcId id : stretch.needs) users[id].push_back(column);
    }
    for (const auto& [id, columns] : users) {
        if (graph_.arcs[id].kind == Arc::Kind::Drive) {
            loads[id].most += size;
            for (const mip::ColumnId column : columns) loads[id].terms.emplace_back(column, size);
        }
        if (!columns_[id]) continue;
        const mip::RowId row = model_.rows.add(mip::atMost(0));
        model_.put(row, *columns_[id], -1);
        for (const mip::ColumnId column : columns) model_.put(row, column, 1);
    }
}

mip::Model Program::modelFor(Objective goal, const Objectives& caps) const {
    mip::Model model = model_;
    for (const mip::ColumnId id : costs_.ids()) model.columns[id].cost = costs_[id][goal];
    for (const Objective objective : kObjectives) {
        if (caps[objective] == mip::kInfinity) continue;
        // The row is scaled, so that the solvers' absolute tolerances act as shares of the cap.
        const double scale = std::max(1.0, caps[objective] / 100);
        const mip::RowId row = model.rows.add(mip::atMost(caps[objective] / scale));
        for (const mip::ColumnId id : costs_.ids()) {
            if (costs_[id][objective] != 0) model.put(row, id, costs_[id][objective] / scale);
        }
    }
    return model;
}

mip::Model Program::modelFor(const IdVector<ArcId, double>& costs) const {
    mip::Model model = model_;
    for (const ArcId id : columns_.ids()) {
        if (columns_[id]) model.columns[*columns_[id]].cost = costs[id];
    }
    return model;
}

mip::Values Program::valuesOf(const ArcSet& chosen) const {
    mip::Values values(model_.columns.size());
    for (const ArcId id : columns_.ids()) {
        if (columns_[id] && chosen[id]) values[*columns_[id]] = 1;
    }
    for (const Escape& escape : escapes_) values[escape.column] = 1;
    values[one_] = 1;
    return values;
}

ArcSet Program::arcsIn(const mip::Values& values) const {
    ArcSet chosen(columns_.size());
    for (const ArcId id : columns_.ids()) chosen[id] = columns_[id] && values[*columns_[id]] > 0.5;
    return chosen;
}

IdVector<ArcId, double> Program::byArc(const mip::Values& values) const {
    IdVector<ArcId, double> figures;
    for (const std::optional<mip::ColumnId> column : columns_) figures.add(column ? values[*column] : 0);
    return figures;
}

std::vector<std::size_t> Program::escapesIn(const mip::Values& values) const {
    std::vector<std::size_t> groups;
    for (std::size_t group = 0; group < escapes_.size(); ++group) {
        if (!escapes_[group].isGivingUp && values[escapes_[group].column] > 1e-5) groups.push_back(group);
    }
    return groups;
}

}  // namespace turnback::detail::exact
