#pragma once

#include <functional>

#include "engine/base/deadline.h"
#include "engine/mip/model.h"
#include "engine/mip/solver.h"

struct glp_prob;

namespace turnback::detail::mip {

/// A model's linear relaxation in GLPK, solved again from the last basis as the model grows or changes.
/// It belongs to the thread that made it. Throws `std::runtime_error` if GLPK breaks down.
class Relaxation {
public:
    /// The model must outlive it. Entries may be added only where the row or the column is new since the last solve.
    explicit Relaxation(const Model& model);
    Relaxation(const Relaxation&) = delete;
    Relaxation& operator=(const Relaxation&) = delete;
    ~Relaxation();

    /// Takes in the model's changes, and solves it. The figures below are valid once this has returned `Optimal`; those
    /// of a row or column that has been added since are 0.
    SolveStatus solve(const Deadline& deadline);
    [[nodiscard]] double objective() const;
    [[nodiscard]] double valueOf(ColumnId column) const;
    [[nodiscard]] double reducedCostOf(ColumnId column) const;
    [[nodiscard]] double dualOf(RowId row) const;

    /// Runs `work`, which calls GLPK directly, and turns a breakdown of GLPK into an exception. A breakdown leaves
    /// `work` by `longjmp`, so `work` must hold nothing that needs a destructor.
    void withProblem(const std::function<void(glp_prob*)>& work);

private:
    /// Passes the model's changes on to GLPK. Returns whether the last basis is likely to be dual feasible still.
    bool follow();
    void loadEntries(std::size_t oldColumns);

    const Model& model_;
    glp_prob* problem_ = nullptr;
    /// The thread's count of GLPK breakdowns when `problem_` was made. A breakdown frees all of GLPK's memory in the
    /// thread, so `problem_` is valid only while that count is unchanged.
    unsigned lifetime_;
    IdVector<RowId, Range> rows_;
    IdVector<ColumnId, Column> columns_;
    std::size_t entries_ = 0;
};

}  // namespace turnback::detail::mip
