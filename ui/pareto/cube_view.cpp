#include "ui/pareto/cube_view.h"

#include <algorithm>
#include <cmath>

#include <QPainter>

#include "ui/common/drawing.h"
#include "ui/common/text.h"

namespace turnback::ui {

CubeView::CubeView(Workbench& workbench) : PlanPlot("All three objectives", workbench, Objective::PassengerCost) {}

QPointF CubeView::place(const Objectives& share) const {
    const double east = share.operatingCost - 0.5;
    const double north = share.deviation - 0.5;
    const double depth = east * std::sin(yaw_) + north * std::cos(yaw_);
    const double up = (share.passengerCost - 0.5) * std::cos(pitch_) + depth * std::sin(pitch_);
    const double tall = (height() - 2.0 * fontMetrics().height()) / 1.5;
    return QRectF(rect()).center() +
           QPointF((east * std::cos(yaw_) - north * std::sin(yaw_)) * std::min(width() / 1.7, tall * 1.6), -up * tall);
}

void CubeView::paintAxes(QPainter& painter, const Theme& theme) const {
    const QFontMetricsF metrics(painter.font());
    LabelPlacer placer(rect());
    for (const Objective axis : kObjectives) {
        for (unsigned corner = 0; corner < 8; ++corner) {
            const Objectives from{1.0 * (corner & 1U), 1.0 * (corner >> 1U & 1U), 1.0 * (corner >> 2U)};
            Objectives to = from;
            to[axis] = 1;
            // The three edges from the best corner are the axes.
            painter.setPen(QPen(corner == 0 ? theme.softInk : theme.grid, 1));
            if (from[axis] == 0) painter.drawLine(place(from), place(to));
        }
    }
    for (const Objective axis : kObjectives) {
        Objectives end;
        end[axis] = 1;
        const QSizeF size(metrics.horizontalAdvance(axisTitleOf(axis)) + 4, metrics.height());
        const QPointF towards(0, axis == Objective::PassengerCost ? -1 : 1);
        if (const auto box = placer.takeBeside(place(end), size, 2, towards))
            drawLabel(painter, *box, axisTitleOf(axis), theme.ink, theme);
    }
    const QRectF hint(QPointF(4, 0), QSizeF(metrics.horizontalAdvance("Drag to turn") + 2, metrics.height()));
    if (placer.take(hint)) drawLabel(painter, hint, "Drag to turn", theme.softInk, theme);
}

void CubeView::pan(QPointF by) {
    constexpr double kRadiansPerPixel = 0.012;
    yaw_ += by.x() * kRadiansPerPixel;
    pitch_ = std::clamp(pitch_ + by.y() * kRadiansPerPixel, -1.5, 1.5);
}

void CubeView::resetView() {
    yaw_ = kStartYaw;
    pitch_ = kStartPitch;
}

}  // namespace turnback::ui
