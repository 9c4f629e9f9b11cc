#include "engine/mip/relaxation.h"

#include <csetjmp>
#include <map>
#include <stdexcept>

#include <glpk.h>

#include "engine/mip/solve.h"

namespace turnback::detail::mip {
namespace {

/// GLPK has one environment for each thread. This frees it when the thread ends, and counts its breakdowns.
struct Environment {
    Environment() = default;
    Environment(const Environment&) = delete;
    Environment& operator=(const Environment&) = delete;
    ~Environment() { glp_free_env(); }

    unsigned lifetime = 0;
    std::jmp_buf escape{};
};
thread_local Environment environment;

int numberOf(auto id) {
    return static_cast<int>(id.index()) + 1;
}

int kindOf(const Range& range) {
    if (range.lower == range.upper) return GLP_FX;
    if (range.lower == -kInfinity) return range.upper == kInfinity ? GLP_FR : GLP_UP;
    return range.upper == kInfinity ? GLP_LO : GLP_DB;
}

/// The entries of one row or column. GLPK counts from 1, so the first element of both vectors is a dummy.
struct SparseLine {
    std::vector<int> places{0};
    std::vector<double> values{0};

    void add(int place, double value) {
        places.push_back(place);
        values.push_back(value);
    }
    [[nodiscard]] int length() const { return static_cast<int>(places.size()) - 1; }
};

}  // namespace

Relaxation::Relaxation(const Model& model) : model_(model), lifetime_(environment.lifetime) {
    withProblem([this](glp_prob* /*none*/) { problem_ = glp_create_prob(); });
}

Relaxation::~Relaxation() {
    if (lifetime_ == environment.lifetime) glp_delete_prob(problem_);
}

// GLPK aborts the program after an error, unless the error hook jumps out of it.
void Relaxation::withProblem(const std::function<void(glp_prob*)>& work) {
    if (setjmp(environment.escape) != 0) {
        glp_free_env();
        ++environment.lifetime;
    }
    if (lifetime_ != environment.lifetime) throw std::runtime_error("the solver GLPK has broken down on this model.");
    glp_term_hook([](void* /*info*/, const char* /*text*/) { return 1; }, nullptr);
    glp_error_hook([](void* /*info*/) { std::longjmp(environment.escape, 1); }, nullptr);
    work(problem_);
    glp_error_hook(nullptr, nullptr);
}

bool Relaxation::follow() {
    const std::size_t oldRows = rows_.size();
    const std::size_t oldColumns = columns_.size();
    bool isRepriced = model_.columns.size() > oldColumns;
    while (rows_.size() < model_.rows.size()) rows_.add({});
    while (columns_.size() < model_.columns.size()) columns_.add({});
    withProblem([&](glp_prob* problem) {
        if (rows_.size() > oldRows) glp_add_rows(problem, static_cast<int>(rows_.size() - oldRows));
        if (columns_.size() > oldColumns) glp_add_cols(problem, static_cast<int>(columns_.size() - oldColumns));
        for (const RowId id : rows_.ids()) {
            const Range& row = model_.rows[id];
            if (std::exchange(rows_[id], row) != row || id.index() >= oldRows)
                glp_set_row_bnds(problem, numberOf(id), kindOf(row), row.lower, row.upper);
        }
        for (const ColumnId id : columns_.ids()) {
            const Column& column = model_.columns[id];
            isRepriced = isRepriced || column.cost != columns_[id].cost;
            if (std::exchange(columns_[id], column) == column && id.index() < oldColumns) continue;
            glp_set_col_bnds(problem, numberOf(id), kindOf(column.range), column.range.lower, column.range.upper);
            glp_set_obj_coef(problem, numberOf(id), column.cost);
            glp_set_col_kind(problem, numberOf(id), column.isInteger ? GLP_IV : GLP_CV);
        }
    });
    loadEntries(oldColumns);
    return !isRepriced || oldColumns == 0;
}

void Relaxation::loadEntries(std::size_t oldColumns) {
    std::map<int, SparseLine> newRows;
    std::map<int, SparseLine> newColumns;
    const auto first = model_.entries.begin() + static_cast<std::ptrdiff_t>(entries_);
    for (const auto& [row, column, value] : merged({first, model_.entries.end()})) {
        column.index() < oldColumns ? newRows[numberOf(row)].add(numberOf(column), value)
                                    : newColumns[numberOf(column)].add(numberOf(row), value);
    }
    entries_ = model_.entries.size();
    withProblem([&](glp_prob* problem) {
        for (const auto& [row, line] : newRows)
            glp_set_mat_row(problem, row, line.length(), line.places.data(), line.values.data());
        for (const auto& [column, line] : newColumns)
            glp_set_mat_col(problem, column, line.length(), line.places.data(), line.values.data());
    });
}

SolveStatus Relaxation::solve(const Deadline& deadline) {
    // GLPK's simplex method cannot be interrupted, so it runs in slices, and the deadline is checked between them.
    constexpr int kSliceMilliseconds = 300;
    glp_smcp options;
    glp_init_smcp(&options);
    options.msg_lev = GLP_MSG_OFF;
    options.meth = follow() ? GLP_DUALP : GLP_PRIMAL;
    options.tm_lim = kSliceMilliseconds;
    for (int failures = 0; !deadline.isOver();) {
        int code = 0;
        withProblem([&](glp_prob* problem) { code = glp_simplex(problem, &options); });
        const int status = glp_get_status(problem_);
        if (code == 0 && status == GLP_OPT) return SolveStatus::Optimal;
        if (code == 0 && status == GLP_NOFEAS) return SolveStatus::Infeasible;
        if (code == GLP_ETMLIM) continue;
        if (++failures > 2) throw std::runtime_error("the solver GLPK finds no optimum of this model's relaxation.");
        withProblem([](glp_prob* problem) { glp_std_basis(problem); });
        options.meth = GLP_PRIMAL;
    }
    return statusCutShort(deadline);
}

double Relaxation::objective() const {
    return glp_get_obj_val(problem_);
}

double Relaxation::valueOf(ColumnId column) const {
    return column.index() < columns_.size() ? glp_get_col_prim(problem_, numberOf(column)) : 0;
}

double Relaxation::reducedCostOf(ColumnId column) const {
    return column.index() < columns_.size() ? glp_get_col_dual(problem_, numberOf(column)) : 0;
}

double Relaxation::dualOf(RowId row) const {
    return row.index() < rows_.size() ? glp_get_row_dual(problem_, numberOf(row)) : 0;
}

}  // namespace turnback::detail::mip
