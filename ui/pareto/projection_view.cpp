#include "ui/pareto/projection_view.h"

#include <cmath>

#include <QPainter>

#include "ui/common/drawing.h"
#include "ui/common/text.h"

namespace turnback::ui {

ProjectionView::ProjectionView(Workbench& workbench, Objective across, Objective up, Objective shade)
    : PlanPlot(titleOf(up) + " against " + titleOf(across).toLower(), workbench, shade), across_(across), up_(up) {}

QRectF ProjectionView::plot() const {
    const double line = fontMetrics().height() * 0.85;
    return QRectF(rect()).adjusted(line * 4.4, 5, -8, -line * 2.2);
}

QPointF ProjectionView::place(const Objectives& share) const {
    const QRectF area = plot();
    return {std::lerp(area.left(), area.right(), share[across_]), std::lerp(area.bottom(), area.top(), share[up_])};
}

void ProjectionView::paintAxes(QPainter& painter, const Theme& theme) const {
    const QRectF area = plot();
    const double line = QFontMetricsF(painter.font()).height();
    for (const Objective objective : {across_, up_}) {
        const bool isAcross = objective == across_;
        const auto [low, high] = rangeOf(objective);
        for (const double tick : roundTicks(low, high,
                                            static_cast<int>(isAcross ? std::max(3.0, area.width() / (line * 3))
                                                                      : area.height() / (line * 1.5)))) {
            Objectives share;
            share[objective] = (tick - low) / (high - low);
            const QPointF foot = place(share);
            // Zero is normal service.
            painter.setPen(QPen(tick == 0 ? theme.rail : theme.grid, 1));
            painter.drawLine(foot, isAcross ? QPointF(foot.x(), area.top()) : QPointF(area.right(), foot.y()));
            painter.setPen(theme.softInk);
            const QString text = (tick > 0 && objective != Objective::Deviation ? "+" : "") + compactText(tick);
            const double middle = std::min(foot.x(), width() - painter.fontMetrics().horizontalAdvance(text) / 2.0 - 1);
            painter.drawText(isAcross ? QRectF(middle - 40, foot.y(), 80, line)
                                      : QRectF(0, foot.y() - line / 2, area.left() - 3, line),
                             static_cast<int>(Qt::AlignVCenter | (isAcross ? Qt::AlignHCenter : Qt::AlignRight)), text);
        }
    }
    painter.setPen(theme.ink);
    painter.drawText(QRectF(area.left(), area.bottom() + line, area.width(), line), Qt::AlignCenter | Qt::TextDontClip,
                     axisTitleOf(across_));
    painter.save();
    painter.translate(1, area.center().y());
    painter.rotate(-90);
    painter.drawText(QRectF(-100, 0, 200, line), Qt::AlignCenter, axisTitleOf(up_));
    painter.restore();
}

void ProjectionView::paint(QPainter& painter, const Theme& theme) {
    PlanPlot::paint(painter, theme);
    const QRectF area = plot();
    painter.setPen(QPen(theme.danger, 1, Qt::DashLine));
    for (const Objective objective : {across_, up_}) {
        const std::optional<double>& limit = workbench().document.desk().limits[objective];
        const QPointF at = pointOf({limit.value_or(0), limit.value_or(0), limit.value_or(0)});
        const QLineF line = objective == across_ ? QLineF(at.x(), area.top(), at.x(), area.bottom())
                                                 : QLineF(area.left(), at.y(), area.right(), at.y());
        if (limit && area.contains(line.center())) painter.drawLine(line);
    }
    painter.setPen(QPen(theme.accent, 1));
    painter.setBrush(withAlpha(theme.accent, 30));
    if (brush_) painter.drawRect(*brush_);
}

void ProjectionView::drag(QPointF start, QPointF /*from*/, QPointF to) {
    brush_ = QRectF(start, to).normalized();
    std::set<PlanPointer> brushed;
    for (const PlanEntry& entry : workbench().plans.entries()) {
        if (entry.score && entry.isWithinLimits && brush_->contains(pointOf(entry.score->objectives)))
            brushed.insert(entry.plan);
    }
    workbench().selection.setBrushed(std::move(brushed));
}

void ProjectionView::abandonDrag() {
    brush_.reset();
    Canvas::abandonDrag();
}

void ProjectionView::drop(QPointF /*start*/, QPointF /*end*/) {
    brush_.reset();
}

}  // namespace turnback::ui
