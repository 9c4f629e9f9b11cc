#pragma once

#include "ui/pareto/plan_plot.h"

namespace turnback::ui {

/// Plots two objectives against each other, coloured by the third. Dragging a box marks its plans in every view.
class ProjectionView : public PlanPlot {
    Q_OBJECT

public:
    ProjectionView(Workbench& workbench, Objective across, Objective up, Objective shade);

protected:
    [[nodiscard]] QPointF place(const Objectives& share) const override;
    void paintAxes(QPainter& painter, const Theme& theme) const override;
    void paint(QPainter& painter, const Theme& theme) override;
    void drag(QPointF start, QPointF from, QPointF to) override;
    void drop(QPointF start, QPointF end) override;
    void abandonDrag() override;

private:
    [[nodiscard]] QRectF plot() const;

    Objective across_;
    Objective up_;
    std::optional<QRectF> brush_;
};

}  // namespace turnback::ui
