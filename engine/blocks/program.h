#pragma once

#include <map>

#include "engine/blocks/holding.h"
#include "engine/mip/solve.h"

namespace turnback::detail::micro {

/// How the trains' order on each block is decided, which picks one of the integer programs of Corman et al. (2017).
enum class Sequencing : std::uint8_t {
    /// Model (A), in which the order is free. `FreeWithRoutes` also chooses routes, while `Free` keeps the starting
    /// solution's.
    FreeWithRoutes,
    Free,
    /// Model (C), for H1, which keeps the starting solution's order and routes.
    Fixed,
    /// Trains do not hinder each other at all. This gives the lower bound of section 5.1.
    Ignored
};

/// The trains' half of the integer program, and the means to add the passengers' half. Each operation has a column for
/// its start, and binary columns choose the routes and which of two trains takes a block first, through big-M rows.
/// Times in the model are in minutes from the beginning of the study.
class Program {
public:
    using Column = mip::ColumnId;
    struct Term {
        Column column;
        double factor;
    };

    /// The traffic must outlive this.
    Program(const Traffic& traffic, Sequencing orders, const Solution& start);

    /// These two add a column, and take the value that it has in the starting solution.
    Column addTime(Tick earliest, Tick latest, Tick inStart, double cost = 0);
    Column addShare(bool isBinary, bool inStart);
    void addRow(const std::vector<Term>& terms, mip::Range range);
    /// Adds the constraint that, if the binary `isOn` is 1, `later` is at least `gap` after `earlier`.
    void addIf(Column isOn, Column earlier, Column later, Tick gap);

    [[nodiscard]] Column arrival(std::size_t train, std::size_t call) const { return arrivals_[train][call]; }
    [[nodiscard]] Column departure(std::size_t train, std::size_t call) const {
        return starts_[traffic_.stages[train][stageOfLeg(call)].front().first];
    }
    [[nodiscard]] Tick earliest(Column time) const { return tickAt(model_.columns[time].range.lower); }
    [[nodiscard]] Tick latest(Column time) const { return tickAt(model_.columns[time].range.upper); }
    [[nodiscard]] double minutesAt(Tick time) const { return static_cast<double>(time - beginning_) / 60; }

    [[nodiscard]] const mip::Model& model() const { return model_; }
    [[nodiscard]] const mip::Values& start() const { return start_; }
    /// The events of a solution, listed train after train rather than by time.
    [[nodiscard]] Events eventsOf(const mip::Values& values) const;

private:
    /// A binary column, or its complement.
    struct Switch {
        Column column;
        bool isOn = true;
    };

    [[nodiscard]] Tick tickAt(double minutes) const;
    [[nodiscard]] bool isOffered(OperationId operation) const;
    void addTrain(std::size_t train, const IdVector<OperationId, Tick>& earliest);
    void addWay(const Way& way, Column enters, Column leaves, const IdVector<OperationId, Tick>& earliest);
    void addClosures(OperationId first);
    void addArrival(std::size_t train, std::size_t call, Tick earliest);
    void addPrecedences();
    void addBlocks();
    void addPair(OperationId one, OperationId other, Tick setUp);
    /// Makes `second` start at least `gap` after the time `earlier`, provided that both operations are visited and that
    /// the switch, if there is one, holds.
    void addGap(OperationId first, Column earlier, OperationId second, Tick gap, std::optional<Switch> order = {});
    void addUnless(std::vector<Switch> conditions, Column earlier, Column later, Tick gap);
    [[nodiscard]] Tick latestFor(Tick inStart) const;

    const Traffic& traffic_;
    Sequencing sequencing_;
    Tick beginning_;
    Tick horizon_ = 0;
    ByCall<CallTime> startCalls_;
    IdVector<OperationId, std::optional<Tick>> startTimes_;
    mip::Model model_;
    mip::Values start_;
    IdVector<OperationId, Column> starts_;
    IdVector<OperationId, Column> ends_;
    /// The binary column that says whether an operation is visited. Unset where its stage offers no choice of ways.
    IdVector<OperationId, std::optional<Column>> chosen_;
    ByCall<Column> arrivals_;
    std::map<std::pair<OperationId, OperationId>, Column> firsts_;
};

/// Adds constraints (A4) to (A9). Journeys that cannot be part of a schedule as good as the start are left out.
void addPassengerFlows(Program& program, const Traffic& traffic, const Solution& start);

struct Solved {
    /// This is never worse than the starting solution.
    Solution solution;
    double boundSeconds = 0;
    SolveStatus status = SolveStatus::Optimal;
};

/// Throws `std::runtime_error` if the program would be far too large.
Solved solveProgram(const Traffic& traffic, Sequencing orders, Solution start, Solver solver, const Deadline& deadline);

}  // namespace turnback::detail::micro
