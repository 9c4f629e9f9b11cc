#include "ui/pareto/plan_plot.h"

#include <QPainter>

#include "ui/common/drawing.h"
#include "ui/common/text.h"

namespace turnback::ui {
namespace {

constexpr double kBadgeRadius = 7;

}  // namespace

QString axisTitleOf(Objective objective) {
    return std::array{"Passengers, h", "Cost", "Deviation"}.at(static_cast<std::size_t>(objective));
}

PlanPlot::PlanPlot(const QString& name, Workbench& workbench, Objective shade)
    : Canvas(name), workbench_(workbench), shade_(shade) {
    connect(&workbench.plans, &PlanList::changed, this, &PlanPlot::fitAxes);
    for (const auto signal : {&Selection::planChanged, &Selection::brushChanged})
        connect(&workbench.selection, signal, this, [this] { update(); });
}

void PlanPlot::fitAxes() {
    const Extent extent = workbench_.plans.extent();
    for (const Objective objective : kObjectives) {
        const double best = shownValue(objective, extent.best(), workbench_.plans.normal().objectives);
        const double worst = shownValue(objective, extent.worst(), workbench_.plans.normal().objectives);
        const double margin = std::max({1.0, (worst - best) * 0.07, std::abs(worst) * 0.02});
        low_[objective] = best - margin;
        high_[objective] = worst + margin;
    }
    update();
}

Objectives PlanPlot::scaled(const Objectives& objectives) const {
    Objectives share;
    for (const Objective objective : kObjectives) {
        share[objective] = (shownValue(objective, objectives, workbench_.plans.normal().objectives) - low_[objective]) /
                           (high_[objective] - low_[objective]);
    }
    return share;
}

void PlanPlot::paint(QPainter& painter, const Theme& theme) {
    if (workbench_.plans.entries().empty()) return;
    painter.setFont(scaledFont(font(), 0.85));
    painter.setRenderHint(QPainter::Antialiasing);
    paintAxes(painter, theme);
    paintPoints(painter, theme);
    paintMarks(painter, theme);
    if (const PlanEntry* selected = workbench_.plans.find(workbench_.selection.plan());
        selected != nullptr && selected->score) {
        const double radius = selected->roles.empty() && !selected->kept ? 5.5 : kBadgeRadius + 2;
        painter.setBrush(Qt::NoBrush);
        painter.setPen(QPen(theme.accent, 2.5));
        painter.drawEllipse(pointOf(selected->score->objectives), radius, radius);
    }
}

void PlanPlot::paintPoints(QPainter& painter, const Theme& theme) const {
    const std::set<PlanPointer>& brushed = workbench_.selection.brushed();
    for (const PlanEntry& entry : workbench_.plans.entries()) {
        if (!entry.score) continue;
        const Objectives share = scaled(entry.score->objectives);
        const bool isBrushed = brushed.contains(entry.plan);
        const double radius = isBrushed ? 3.2 : entry.isWithinLimits ? 2.3 : 1.3;
        painter.setPen(isBrushed ? QPen(theme.ink, 1) : QPen(Qt::NoPen));
        painter.setBrush(entry.isWithinLimits
                             ? withAlpha(theme.scale(share[shade_]), isBrushed || brushed.empty() ? 210 : 70)
                             : withAlpha(theme.rail, 90));
        painter.drawEllipse(place(share), radius, radius);
    }
}

// The balanced plan's badge goes on last, so that it is the one that shows where several meet.
void PlanPlot::paintMarks(QPainter& painter, const Theme& theme) const {
    for (auto role = kRolesOfConcepts.rbegin(); role != kRolesOfConcepts.rend(); ++role) {
        if (const PlanEntry* entry = workbench_.plans.find(*role))
            drawBadge(painter, pointOf(entry->score->objectives), kBadgeRadius, letterOf(*role), theme.ink, theme);
    }
    for (const PlanEntry& entry : workbench_.plans.entries()) {
        if (!entry.kept || !entry.score) continue;
        const QPointF centre = pointOf(entry.score->objectives);
        const double half = entry.roles.empty() ? 4 : kBadgeRadius;
        painter.setPen(QPen(entry.conflicts > 0 ? theme.danger : theme.detour, 2));
        painter.setBrush(entry.roles.empty() ? QBrush(entry.isPinned ? theme.detour : theme.paper) : QBrush());
        const double reach = 1.4 * half;
        entry.isExact ? painter.drawPolygon(QPolygonF({centre + QPointF(0, -reach), centre + QPointF(reach, 0),
                                                       centre + QPointF(0, reach), centre + QPointF(-reach, 0)}))
                      : painter.drawRect(QRectF(centre - QPointF(half, half), centre + QPointF(half, half)));
        if (entry.conflicts > 0) drawBadge(painter, centre, 5, "!", theme.danger, theme);
    }
}

const PlanEntry* PlanPlot::entryAt(QPointF at) const {
    const PlanEntry* nearest = nullptr;
    double reach = kClickReach + 3;
    for (const PlanEntry& entry : workbench_.plans.entries()) {
        if (!entry.score || (!entry.isWithinLimits && !entry.kept)) continue;
        // A mark covers the points under it.
        const double distance = QLineF(at, pointOf(entry.score->objectives)).length() -
                                (entry.roles.empty() && !entry.kept ? 0 : kBadgeRadius);
        if (distance >= reach) continue;
        reach = distance;
        nearest = &entry;
    }
    return nearest;
}

void PlanPlot::click(QPointF at) {
    if (const PlanEntry* entry = entryAt(at)) return workbench_.selection.selectPlan(entry->plan);
    workbench_.selection.setBrushed({});
}

void PlanPlot::hover(QPointF at) {
    setCursor(entryAt(at) != nullptr ? Qt::PointingHandCursor : Qt::ArrowCursor);
}

QString PlanPlot::tipAt(QPointF at) const {
    const PlanEntry* entry = entryAt(at);
    if (entry == nullptr)
        return QString(
                   "Each point is a plan, each square one of your own, and each diamond the exact model's.\nColour: "
                   "%1, from blue (low) to yellow "
                   "(high).")
            .arg(titleOf(shade_).toLower());
    QString tip = entry->title();
    for (const Objective objective : kObjectives) {
        tip += QString("\n%1: %2")
                   .arg(titleOf(objective),
                        shownText(objective, entry->score->objectives, workbench_.plans.normal().objectives));
    }
    if (entry->conflicts > 0) tip += "\nIt has conflicts now, so these figures cannot be reached.";
    return entry->note.isEmpty() ? tip : tip + "\n" + entry->note;
}

}  // namespace turnback::ui
