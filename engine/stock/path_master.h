#pragma once

#include "engine/mip/relaxation.h"
#include "engine/stock/unit_graph.h"

namespace turnback::detail::stock {

/// Units that start alike and can stand in for each other. A restricted unit is a group of its own.
struct UnitGroup {
    /// The place in `Problem::units` of one unit, which stands for the whole group.
    std::size_t unit = 0;
    int count = 0;
};

/// A branching decision, which fixes a column at 0 or 1. Where `column` is unset, it fixes the row's sum instead.
struct Branch {
    std::optional<mip::ColumnId> column;
    mip::RowId row;
    double value = 0;
};

/// The master problem of the path model (Haahr et al. 2015, section 3.2), over the routes found so far. It chooses a
/// composition for each trip and a route for each unit, so that the routes fill the compositions. It starts without
/// rows for transitions, and gains them at each connection where its solutions turn out to need them.
class PathMaster {
public:
    /// `lack` is the cost of an artificial unit, which can stand in for a route that has not been generated yet. At
    /// least `leastUnrun` trips must go without a unit.
    PathMaster(const Problem& problem, const std::vector<UnitGroup>& groups, double lack, int leastUnrun);

    void addRoute(std::size_t group, const Route& route);
    /// Moves to another node of the search tree: it undoes the branches in force, and applies these.
    void follow(const std::vector<Branch>& branches);
    SolveStatus solve(const Deadline& deadline) { return relaxation_.solve(deadline); }

    [[nodiscard]] double objective() const { return relaxation_.objective(); }
    [[nodiscard]] double reducedCostOf(std::size_t group, const Step& step) const;
    [[nodiscard]] double reducedCostOf(std::size_t group, const Route& route) const;

    /// Adds the transition rows of every connection at which the solution does anything other than one allowed
    /// transition that costs nothing. Returns whether there was such a connection.
    bool addTransitionRows();
    /// Finds something fractional to branch on, with its present value: a composition, else a transition, else a
    /// restricted unit's place in a trip. Unset if there is none.
    std::optional<Branch> findFraction();
    /// Call this only when `findFraction` finds nothing. Unset if the solution uses an artificial unit.
    [[nodiscard]] std::optional<Solution> solution() const;

private:
    /// A row that is added only when it is needed. It remembers its routes, so that they can be entered then.
    struct LateRow {
        std::optional<mip::RowId> row;
        std::vector<mip::ColumnId> routes;
    };
    struct RestrictedRoute {
        std::size_t unit;
        mip::ColumnId column;
        std::vector<Boarding> boardings;
    };

    [[nodiscard]] const Unit& unitOf(std::size_t group) const { return problem_.units[groups_[group].unit]; }
    mip::RowId addSoftRow(mip::Range range);
    void addTrip(const Trip& trip);
    void enter(LateRow& late, mip::ColumnId route);
    void enterRestricted(std::size_t group, const Step& step, mip::ColumnId route);
    mip::RowId make(LateRow& late, mip::Range range);
    void open(ConnectionId id);
    [[nodiscard]] double dualOf(const LateRow& late) const { return late.row ? relaxation_.dualOf(*late.row) : 0; }
    [[nodiscard]] double flowOver(const LateRow& late) const;
    [[nodiscard]] double priceOfPlace(std::size_t group, const Step& step) const;
    [[nodiscard]] std::optional<std::size_t> wholeOptionOf(std::optional<TripId> trip) const;
    [[nodiscard]] std::optional<std::size_t> freeTransitionAt(ConnectionId id) const;

    const Problem& problem_;
    const std::vector<UnitGroup>& groups_;
    double lack_;
    std::size_t restrictedCount_ = 0;
    mip::Model model_;
    mip::Relaxation relaxation_{model_};
    mip::RowId unrunRow_;
    /// The columns of the artificial units.
    std::vector<mip::ColumnId> madeUp_;
    std::vector<mip::RowId> groupRows_;
    IdVector<TripId, std::vector<mip::ColumnId>> optionColumns_;
    /// As many routes of a type ride a trip as its composition has units of it.
    IdVector<TripId, IdVector<TypeId, mip::RowId>> tripRows_;
    IdVector<YardId, IdVector<TypeId, mip::RowId>> balanceRows_;
    /// A connection has none until it gains its transition rows.
    IdVector<ConnectionId, std::vector<mip::ColumnId>> transitionColumns_;
    IdVector<ConnectionId, IdVector<TypeId, LateRow>> stayRows_;
    /// These rows let a restricted unit take a berth only in the chosen transition. They are keyed by connection,
    /// transition and berth.
    std::map<std::tuple<ConnectionId, std::size_t, std::size_t>, mip::RowId> berthRows_;
    /// Whether a restricted unit has a certain place, by group, trip and position. These rows serve only for branching.
    std::map<std::tuple<std::size_t, TripId, std::size_t>, LateRow> placeRows_;
    std::vector<RestrictedRoute> restrictedRoutes_;
    std::vector<Branch> branches_;
};

}  // namespace turnback::detail::stock
