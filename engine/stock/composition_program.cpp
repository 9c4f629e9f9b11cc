#include "engine/stock/composition_program.h"

#include "engine/mip/relaxation.h"

namespace turnback::detail::stock {

namespace {

/// Whether units of each type can ever be in each yard, or are wanted there. With a type for each pool, most cannot.
IdVector<YardId, IdVector<TypeId, bool>> typesAtYards(const Problem& problem) {
    IdVector<YardId, IdVector<TypeId, bool>> isUsed(problem.yards.size(),
                                                    IdVector<TypeId, bool>(problem.rules.fleet().types.size()));
    for (const Connection& connection : problem.connections) {
        for (const Transition& transition : connection.transitions) {
            for (const TypeId type : problem.rules[transition.moved].units)
                isUsed[YardId(connection.station.index())][type] = true;
        }
    }
    for (const Unit& unit : problem.units) isUsed[YardId(unit.station.index())][unit.type] = true;
    for (const YardId yard : problem.yards.ids()) {
        for (const TypeId type : problem.rules.types()) {
            if (problem.yards[yard].wanted[type] > 0) isUsed[yard][type] = true;
        }
    }
    return isUsed;
}

}  // namespace

CompositionProgram::CompositionProgram(const Problem& problem)
    : problem_(problem),
      isUsed_(typesAtYards(problem)),
      stockRows_(problem.slotTable(mip::RowId())),
      stockColumns_(problem.slotTable(mip::ColumnId())) {
    for (const mip::ColumnId count : {unrun_, excess_}) model_.put(unrunRow_, count, -1);
    for (const Yard& yard : problem.yards) {
        yardColumns_.add({});
        for (const TypeId type : problem.rules.types()) addYard(yard, type);
    }
    for (const Connection& connection : problem.connections) {
        nodes_.add(std::vector<std::optional<mip::RowId>>(problem.optionCount(connection.in)));
        columns_.add(std::vector<std::optional<mip::ColumnId>>(connection.transitions.size()));
    }
}

// Each slot's row reads: stock after - stock before + taken - left = supply.
void CompositionProgram::addYard(const Yard& yard, TypeId type) {
    if (!isUsed_[problem_.slots[yard.first].yard][type]) {
        yardColumns_[problem_.slots[yard.first].yard].add({});
        return;
    }
    const std::optional<double> price = yard.price[type];
    const mip::ColumnId added = model_.columns.add({price.value_or(0), {0, price ? mip::kInfinity : 0}, true});
    mip::ColumnId stock = added;
    for (std::size_t index = yard.first.index(); index <= yard.last.index(); ++index) {
        const SlotId slot(index);
        const mip::RowId row = model_.rows.add(mip::exactly(problem_.slots[slot].supply[type]));
        model_.put(row, stock, -1);
        stock = model_.columns.add({});
        model_.put(row, stock, 1);
        stockRows_[slot][type] = row;
        stockColumns_[slot][type] = stock;
    }
    const mip::ColumnId missing = model_.columns.add({problem_.penalties.unitOffBalance, {}, true});
    if (yard.wanted[type] > 0) {
        const mip::RowId balance = model_.rows.add(mip::atLeast(yard.wanted[type]));
        model_.put(balance, stock, 1);
        model_.put(balance, missing, 1);
    }
    yardColumns_[problem_.slots[yard.first].yard].add({added, missing});
}

mip::RowId CompositionProgram::nodeRow(ConnectionId connection, std::size_t arrivingOption) {
    std::optional<mip::RowId>& row = nodes_[connection][arrivingOption];
    if (!row) row = model_.rows.add(mip::exactly(problem_.connections[connection].in ? 0 : 1));
    return *row;
}

bool CompositionProgram::admit(ConnectionId connection, std::size_t transition) {
    if (columns_[connection][transition]) return false;
    const Connection& here = problem_.connections[connection];
    const Transition& change = here.transitions[transition];
    // The column has no upper bound, whose dual would hide part of the price from the rows' duals.
    const mip::ColumnId column = model_.columns.add({problem_.costOf(here, change), {}, true});
    columns_[connection][transition] = column;
    model_.put(nodeRow(connection, change.from), column, 1);
    if (here.out) model_.put(nodeRow(problem_.trips[*here.out].exit, change.to), column, -1);
    if (problem_.leadsToNoUnit(here, change)) model_.put(unrunRow_, column, 1);
    for (const TypeId type : problem_.rules[change.moved].units)
        model_.put(stockRows_[change.couples ? here.takesFrom : here.leavesTo][type], column, change.couples ? 1 : -1);
    return true;
}

bool CompositionProgram::admit(const Choice& choice) {
    bool hasGrown = false;
    for (const ConnectionId id : choice.ids()) hasGrown = admit(id, choice[id]) || hasGrown;
    return hasGrown;
}

mip::Values CompositionProgram::valuesOf(const Choice& choice) const {
    mip::Values values(model_.columns.size());
    for (const ConnectionId id : choice.ids()) values[columns_[id][choice[id]].value()] = 1;
    values[unrun_] = problem_.tripsWithoutUnit(choice);
    const SlotTable<int> stock = problem_.stockUnder(choice);
    const IdVector<YardId, UnitCounts> added = problem_.unitsToAdd(choice);
    for (const SlotId slot : stock.ids()) {
        const YardId yard = problem_.slots[slot].yard;
        for (const TypeId type : problem_.rules.types()) {
            if (!isUsed_[yard][type]) continue;
            const int standing = stock[slot][type] + added[yard][type];
            values[stockColumns_[slot][type]] = standing;
            values[yardColumns_[yard][type].added] = added[yard][type];
            // Each slot overwrites this, so the value that remains is that of the yard's last slot.
            values[yardColumns_[yard][type].missing] = std::max(0, problem_.yards[yard].wanted[type] - standing);
        }
    }
    return values;
}

Choice CompositionProgram::choiceIn(const mip::Values& values) const {
    Choice choice(columns_.size());
    for (const ConnectionId id : choice.ids()) {
        for (std::size_t transition = 0; transition < columns_[id].size(); ++transition) {
            if (const auto column = columns_[id][transition]; column && values[*column] > 0.5) choice[id] = transition;
        }
    }
    return choice;
}

void CompositionProgram::limitUnrun(mip::Range range, double excess) {
    model_.columns[unrun_].range = range;
    model_.columns[excess_] = excess < mip::kInfinity ? mip::Column{excess} : mip::Column{0, mip::exactly(0)};
}

double CompositionProgram::unrunIn(const mip::Relaxation& relaxation) const {
    return relaxation.valueOf(unrun_);
}

Prices CompositionProgram::pricesIn(const mip::Relaxation& relaxation) const {
    SlotTable<double> prices = problem_.slotTable(0.0);
    for (const SlotId slot : prices.ids()) {
        for (const TypeId type : problem_.rules.types()) {
            if (isUsed_[problem_.slots[slot].yard][type])
                prices[slot][type] = -relaxation.dualOf(stockRows_[slot][type]);
        }
    }
    return {std::move(prices), relaxation.dualOf(unrunRow_)};
}

}  // namespace turnback::detail::stock
