#pragma once

#include "ui/pareto/plan_plot.h"

namespace turnback::ui {

/// Plots all three objectives in a box that the user turns by dragging.
class CubeView : public PlanPlot {
    Q_OBJECT

public:
    explicit CubeView(Workbench& workbench);

protected:
    [[nodiscard]] QPointF place(const Objectives& share) const override;
    void paintAxes(QPainter& painter, const Theme& theme) const override;
    void pan(QPointF by) override;
    void resetView() override;

private:
    static constexpr double kStartYaw = 0.6;
    static constexpr double kStartPitch = 0.35;

    double yaw_ = kStartYaw;
    double pitch_ = kStartPitch;
};

}  // namespace turnback::ui
