#include "engine/mip/first_order.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace turnback::detail::mip {
namespace {

using Vector = std::vector<double>;

/// A compressed sparse matrix. Its lines are either the rows or the columns, as the constructor is told.
class SparseMatrix {
public:
    SparseMatrix(const std::vector<Entry>& entries, std::size_t lines, bool byRows)
        : starts_(lines + 1), cells_(entries.size()) {
        const auto lineOf = [&](const Entry& entry) { return byRows ? entry.row.index() : entry.column.index(); };
        for (const Entry& entry : entries) ++starts_[lineOf(entry)];
        std::inclusive_scan(starts_.begin(), starts_.end(), starts_.begin());
        for (auto entry = entries.rbegin(); entry != entries.rend(); ++entry)
            cells_[--starts_[lineOf(*entry)]] = {
                static_cast<std::uint32_t>(byRows ? entry->column.index() : entry->row.index()), entry->value};
    }

    [[nodiscard]] double times(std::size_t line, const Vector& vector) const {
        double sum = 0;
        for (std::size_t cell = starts_[line]; cell < starts_[line + 1]; ++cell)
            sum += cells_[cell].second * vector[cells_[cell].first];
        return sum;
    }

private:
    std::vector<std::uint32_t> starts_;
    std::vector<std::pair<std::uint32_t, double>> cells_;
};

/// Rescales the rows and columns so that the matrix has a norm of at most 1, which lets the method use a fixed step
/// size. Returns, for each column, the factor that turns a value in the new units into one in the old.
Vector equilibrate(Model& model) {
    constexpr int kRounds = 8;
    Vector scales(model.columns.size(), 1);
    for (int round = 0; round <= kRounds; ++round) {
        IdVector<RowId, double> rows(model.rows.size());
        Values columns(model.columns.size());
        const auto gather = [&](double& norm, double value) {
            norm = round < kRounds ? std::max(norm, std::abs(value)) : norm + std::abs(value);
        };
        for (const auto& [row, column, value] : model.entries) {
            gather(rows[row], value);
            gather(columns[column], value);
        }
        const auto factorFor = [](double norm) { return norm > 0 ? 1 / std::sqrt(norm) : 1; };
        for (auto& [row, column, value] : model.entries) value *= factorFor(rows[row]) * factorFor(columns[column]);
        for (const RowId id : rows.ids())
            model.rows[id] = {model.rows[id].lower * factorFor(rows[id]), model.rows[id].upper * factorFor(rows[id])};
        for (const ColumnId id : columns.ids()) {
            const double factor = factorFor(columns[id]);
            Column& column = model.columns[id];
            column = {column.cost * factor, {column.range.lower / factor, column.range.upper / factor}};
            scales[id.index()] *= factor;
        }
    }
    return scales;
}

double distanceBetween(const Vector& a, const Vector& b) {
    return std::sqrt(std::transform_reduce(a.begin(), a.end(), b.begin(), 0.0, std::plus(),
                                           [](double x, double y) { return (x - y) * (x - y); }));
}

/// The primal-dual hybrid gradient method. It needs only products of the matrix with a vector, so a step is cheap even
/// for a very large model.
///
/// A step moves the columns' values `x` against their reduced costs, and then the rows' duals `y` by how far the rows
/// are broken. The result is reflected, and pulled towards an anchor by a share that shrinks with every step (Halpern's
/// iteration). When the steps have become short enough, or the anchor is old, the method restarts with the present
/// point as its anchor. Since every column is bounded, any duals give a valid Lagrangian bound; the best is kept.
class Descent {
public:
    explicit Descent(const Model& model) : model_{model.rows, model.columns, merged(model.entries)} {
        double costs = 0;
        for (const Column& column : model_.columns) costs += column.cost * column.cost;
        weight_ = std::max(1.0, std::sqrt(costs / static_cast<double>(model_.columns.size())));
    }

    Estimate run(double gap, const Deadline& deadline) && {
        constexpr int kStepsBetweenLooks = 50;
        Estimate estimate;
        double first = kInfinity;
        double last = kInfinity;
        for (int all = 0, steps = 0; all == 0 || !deadline.isOver(); all += kStepsBetweenLooks) {
            for (int step = 1; step < kStepsBetweenLooks; ++step) advance(steps++);
            const Point before = at_;
            advance(steps++);
            const double residual = std::hypot(std::sqrt(weight_) * distanceBetween(before.x, next_.x),
                                               distanceBetween(before.y, next_.y) / std::sqrt(weight_));
            if (look(estimate, gap)) break;
            if (first == kInfinity) first = residual;
            if (residual <= 0.2 * first || (residual <= 0.8 * first && residual > last) || steps >= 0.36 * all) {
                restart();
                steps = 0;
                first = kInfinity;
            }
            last = residual;
        }
        return estimate;
    }

private:
    struct Point {
        Vector x;
        Vector y;
    };

    void advance(int steps) {
        constexpr double kStep = 0.99;
        const double primal = kStep / weight_;
        const double dual = kStep * weight_;
        const double pull = 1.0 / (steps + 2);
        for (std::size_t index = 0; index < at_.x.size(); ++index) {
            const Column& column = model_.columns[ColumnId(index)];
            next_.x[index] = std::clamp(at_.x[index] - primal * (column.cost - byColumns_.times(index, at_.y)),
                                        column.range.lower, column.range.upper);
            reflected_[index] = 2 * next_.x[index] - at_.x[index];
            at_.x[index] = (1 - pull) * reflected_[index] + pull * anchor_.x[index];
        }
        for (std::size_t index = 0; index < at_.y.size(); ++index) {
            const Range& row = model_.rows[RowId(index)];
            const double aim = byRows_.times(index, reflected_) - at_.y[index] / dual;
            next_.y[index] = dual * (std::clamp(aim, row.lower, row.upper) - aim);
            at_.y[index] = (1 - pull) * (2 * next_.y[index] - at_.y[index]) + pull * anchor_.y[index];
        }
    }

    void restart() {
        const double moved = distanceBetween(next_.x, anchor_.x);
        const double repriced = distanceBetween(next_.y, anchor_.y);
        if (moved > 1e-9 && repriced > 1e-9) weight_ = std::sqrt(weight_ * repriced / moved);
        at_ = anchor_ = next_;
    }

    /// Puts the present point into the estimate, and its bound too if that is the best so far. Returns whether the
    /// duality gap and the rows' violations, weighted by their duals, are together within `gap`.
    bool look(Estimate& estimate, double gap) const {
        double bound = 0;
        double cost = 0;
        double stray = 0;
        for (std::size_t index = 0; index < next_.y.size(); ++index) {
            const Range& row = model_.rows[RowId(index)];
            const double price = next_.y[index];
            if (price != 0) bound += price * (price > 0 ? row.lower : row.upper);
            const double sum = byRows_.times(index, next_.x);
            stray += std::abs(price * (sum - std::clamp(sum, row.lower, row.upper)));
        }
        Values regrets(next_.x.size());
        estimate.values = regrets;
        for (const ColumnId id : regrets.ids()) {
            const Column& column = model_.columns[id];
            const double reduced = column.cost - byColumns_.times(id.index(), next_.y);
            bound += reduced * (reduced > 0 ? column.range.lower : column.range.upper);
            cost += column.cost * next_.x[id.index()];
            regrets[id] = std::max(0.0, reduced) / scales_[id.index()];
            estimate.values[id] = next_.x[id.index()] * scales_[id.index()];
        }
        if (bound > estimate.bound) {
            estimate.bound = bound;
            estimate.regrets = std::move(regrets);
        }
        return std::abs(cost - estimate.bound) + stray <= gap * std::abs(cost);
    }

    Model model_;
    Vector scales_ = equilibrate(model_);
    SparseMatrix byRows_{model_.entries, model_.rows.size(), true};
    SparseMatrix byColumns_{model_.entries, model_.columns.size(), false};
    Point at_{Vector(model_.columns.size()), Vector(model_.rows.size())};
    /// The result of the last step before it was reflected and pulled to the anchor. Unlike `at_`, it keeps all bounds.
    Point next_ = at_;
    Point anchor_ = at_;
    Vector reflected_ = at_.x;
    /// The primal weight: the duals' step size is multiplied by it, and the primal step size divided by it.
    double weight_ = 1;
};

}  // namespace

Estimate estimateRelaxation(const Model& model, double gap, const Deadline& deadline) {
    return Descent(model).run(gap, deadline);
}

}  // namespace turnback::detail::mip
