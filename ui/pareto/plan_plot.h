#pragma once

#include "ui/common/canvas.h"
#include "ui/document/workbench.h"

namespace turnback::ui {

/// A short name with the unit, for an axis.
QString axisTitleOf(Objective objective);

/// A view with a point for each plan. It draws, picks and explains the points; subclasses say where they go.
class PlanPlot : public Canvas {
    Q_OBJECT

public:
    [[nodiscard]] QPointF pointOf(const Objectives& objectives) const { return place(scaled(objectives)); }

protected:
    /// `shade` is the objective that the points' colour shows.
    PlanPlot(const QString& name, Workbench& workbench, Objective shade);

    /// Returns where a point is drawn. `share` holds each objective scaled from 0 to 1 along its axis.
    [[nodiscard]] virtual QPointF place(const Objectives& share) const = 0;
    virtual void paintAxes(QPainter& painter, const Theme& theme) const = 0;

    [[nodiscard]] Objectives scaled(const Objectives& objectives) const;
    /// Returns the two ends of an axis, in the units of `shownValue`.
    [[nodiscard]] std::pair<double, double> rangeOf(Objective objective) const {
        return {low_[objective], high_[objective]};
    }
    [[nodiscard]] Workbench& workbench() const { return workbench_; }

    void paint(QPainter& painter, const Theme& theme) override;
    void click(QPointF at) override;
    void hover(QPointF at) override;
    [[nodiscard]] QString tipAt(QPointF at) const override;

private:
    void fitAxes();
    void paintPoints(QPainter& painter, const Theme& theme) const;
    void paintMarks(QPainter& painter, const Theme& theme) const;
    [[nodiscard]] const PlanEntry* entryAt(QPointF at) const;

    Workbench& workbench_;
    Objective shade_;
    Objectives low_;
    Objectives high_{1, 1, 1};
};

}  // namespace turnback::ui
