#pragma once

#include "engine/evaluation/objectives.h"
#include "engine/exact/journey_net.h"
#include "engine/mip/model.h"

namespace turnback::detail::exact {

/// Says which of the passengers' journeys a program includes.
struct Horizon {
    /// For each group, a cost in minutes. The program has every journey up to that cost which beats opting out.
    std::vector<double> limits;
    /// If set, passengers may take a journey that was left out, at the least that it could cost and without needing a
    /// train, so the optimum is a lower bound. Otherwise they can only opt out, and the optimum is an upper bound.
    bool isRelaxed = false;
};

/// The integer program of Binder (2017), constraints (3.5) to (3.16), over some of a graph's arcs. Each arc has a
/// binary column that says whether a train takes it. The passengers are a continuous flow, so a group may split.
class Program {
public:
    /// Builds the trains' part of the program. `addPassengers` adds the rest.
    Program(const TrainGraph& graph, const ArcSet& open);

    /// Throws `ModelTooLarge` if the program grows beyond `mostColumns`.
    void addPassengers(const std::vector<Group>& groups, const Horizon& horizon, std::size_t mostColumns);

    /// The model that minimises `goal`, and keeps each objective that has a finite cap within it.
    [[nodiscard]] mip::Model modelFor(Objective goal, const Objectives& caps) const;
    [[nodiscard]] mip::Model modelFor(const IdVector<ArcId, double>& costs) const;
    [[nodiscard]] std::size_t columnCount() const { return model_.columns.size(); }

    /// A starting solution in which the trains take the chosen arcs and carry nobody.
    [[nodiscard]] mip::Values valuesOf(const ArcSet& chosen) const;
    [[nodiscard]] ArcSet arcsIn(const mip::Values& values) const;
    /// Turns a figure for each column into one for each arc. An arc that has no column gets 0.
    [[nodiscard]] IdVector<ArcId, double> byArc(const mip::Values& values) const;
    /// The groups in which somebody takes a journey that a relaxed horizon has left out.
    [[nodiscard]] std::vector<std::size_t> escapesIn(const mip::Values& values) const;

private:
    /// The column for the share of a group that takes none of the program's journeys.
    struct Escape {
        mip::ColumnId column;
        bool isGivingUp = false;
    };
    struct Load {
        double most = 0;
        std::vector<std::pair<mip::ColumnId, double>> terms;
    };

    mip::ColumnId addColumn(const Objectives& costs, mip::Range range, bool isInteger = false);
    void addFlowOfTrains();
    void addEmergencyLimits();
    void addGroup(const Group& group, const JourneyNet& net, double escape, std::map<ArcId, Load>& loads);

    const TrainGraph& graph_;
    ArcSet open_;
    mip::Model model_;
    IdVector<mip::ColumnId, Objectives> costs_;
    IdVector<ArcId, std::optional<mip::ColumnId>> columns_;
    /// A column that is fixed at 1, and carries the operating cost of the fixed arcs.
    mip::ColumnId one_;
    std::vector<Escape> escapes_;
};

}  // namespace turnback::detail::exact
