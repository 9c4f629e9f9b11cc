#pragma once

#include "engine/mip/model.h"
#include "engine/stock/problem.h"

namespace turnback::detail::mip {
class Relaxation;
}

namespace turnback::detail::stock {

/// The Composition Model (Haahr et al. 2015, section 3.1) over the transitions that have been admitted so far. Each
/// chain of trips is one unit of flow through its transitions, and the chains are tied together by the yards' stocks,
/// which must not fall below 0. A trip's composition needs no column of its own: it follows from the transitions that
/// lead to it.
class CompositionProgram {
public:
    explicit CompositionProgram(const Problem& problem);

    [[nodiscard]] const mip::Model& model() const { return model_; }
    /// Gives the transition a column, unless it has one. Returns whether it is new.
    bool admit(ConnectionId connection, std::size_t transition);
    /// Admits all the choice's transitions. Returns whether any of them is new.
    bool admit(const Choice& choice);
    [[nodiscard]] bool has(ConnectionId connection, std::size_t transition) const {
        return columns_[connection][transition].has_value();
    }
    /// Keeps the number of trips without a unit within the range. If `excess` is finite, more are allowed at that cost
    /// each.
    void limitUnrun(mip::Range range, double excess = mip::kInfinity);
    [[nodiscard]] double unrunIn(const mip::Relaxation& relaxation) const;

    /// The columns' values under the choice, whose transitions must all have been admitted.
    [[nodiscard]] mip::Values valuesOf(const Choice& choice) const;
    [[nodiscard]] Choice choiceIn(const mip::Values& values) const;

    [[nodiscard]] Prices pricesIn(const mip::Relaxation& relaxation) const;
    /// The row that makes the chain which begins with this connection take exactly one path.
    [[nodiscard]] mip::RowId rowOfChain(ConnectionId first) const { return nodes_[first].front().value(); }

private:
    struct YardColumns {
        mip::ColumnId added;
        mip::ColumnId missing;
    };

    void addYard(const Yard& yard, TypeId type);
    mip::RowId nodeRow(ConnectionId connection, std::size_t arrivingOption);

    const Problem& problem_;
    mip::Model model_;
    mip::RowId unrunRow_ = model_.rows.add(mip::exactly(0));
    mip::ColumnId unrun_ = model_.columns.add({0, {}, true});
    mip::ColumnId excess_ = model_.columns.add({0, mip::exactly(0)});
    IdVector<YardId, IdVector<TypeId, bool>> isUsed_;
    SlotTable<mip::RowId> stockRows_;
    SlotTable<mip::ColumnId> stockColumns_;
    IdVector<YardId, IdVector<TypeId, YardColumns>> yardColumns_;
    /// The rows that conserve a chain's flow, one for each connection and option of its arriving trip. Each is made
    /// when a transition first needs it.
    IdVector<ConnectionId, std::vector<std::optional<mip::RowId>>> nodes_;
    IdVector<ConnectionId, std::vector<std::optional<mip::ColumnId>>> columns_;
};

}  // namespace turnback::detail::stock
