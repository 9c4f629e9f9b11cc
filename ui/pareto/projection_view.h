#pragma once

#include "ui/pareto/plan_plot.h"

namespace turnback::ui {

/// Two objectives against each other, coloured by the third.
class ProjectionView : public PlanPlot {
    Q_OBJECT

public:
    ProjectionView(Workbench& workbench, Objective across, Objective up, Objective shade);

protected:
    [[nodiscard]] QPointF place(const Objectives& share) const override;
    void paintAxes(QPainter& painter, const Theme& theme) const override;

private:
    [[nodiscard]] QRectF plot() const;

    Objective across_;
    Objective up_;
};

}  // namespace turnback::ui
