#include "ui/pareto/plan_plot.h"

#include <QPainter>

#include "ui/common/drawing.h"
#include "ui/common/text.h"

namespace turnback::ui {
namespace {

constexpr double kBadgeRadius = 7;

}  // namespace

PlanPlot::PlanPlot(const QString& name, Workbench& workbench, Objective shade)
    : Canvas(name), workbench_(workbench), shade_(shade) {
    connect(&workbench.plans, &PlanList::changed, this, &PlanPlot::fitAxes);
    connect(&workbench.selection, &Selection::planChanged, this, [this] { update(); });
}

void PlanPlot::fitAxes() {
    std::vector<Objectives> points;
    for (const PlanEntry& entry : workbench_.plans.entries()) points.push_back(entry.score.objectives);
    const Extent extent(points);
    for (const Objective objective : kObjectives) {
        const double best = shownValue(objective, extent.best(), workbench_.plans.normal().objectives);
        const double worst = shownValue(objective, extent.worst(), workbench_.plans.normal().objectives);
        const double margin = std::max(1.0, (worst - best) * 0.07);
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
    painter.setPen(Qt::NoPen);
    for (const PlanEntry& entry : workbench_.plans.entries()) {
        const Objectives share = scaled(entry.score.objectives);
        painter.setBrush(withAlpha(theme.scale(share[shade_]), 200));
        painter.drawEllipse(place(share), 2.3, 2.3);
    }
    paintShortlist(painter, theme);
    if (const PlanEntry* selected = workbench_.plans.find(workbench_.selection.plan())) {
        const double radius = selected->roles.empty() ? 5.5 : kBadgeRadius + 2;
        painter.setBrush(Qt::NoBrush);
        painter.setPen(QPen(theme.accent, 2.5));
        painter.drawEllipse(pointOf(selected->score.objectives), radius, radius);
    }
}

// The balanced plan's badge goes on last, so that it is the one that shows where several meet.
void PlanPlot::paintShortlist(QPainter& painter, const Theme& theme) const {
    for (auto role = kRoles.rbegin(); role != kRoles.rend(); ++role) {
        if (const PlanEntry* entry = workbench_.plans.find(*role))
            drawBadge(painter, pointOf(entry->score.objectives), kBadgeRadius, letterOf(*role), theme.ink, theme);
    }
}

const PlanEntry* PlanPlot::entryAt(QPointF at) const {
    const PlanEntry* nearest = nullptr;
    double reach = kClickReach + 3;
    for (const PlanEntry& entry : workbench_.plans.entries()) {
        // A badge covers the points under it.
        const double distance =
            QLineF(at, pointOf(entry.score.objectives)).length() - (entry.roles.empty() ? 0 : kBadgeRadius);
        if (distance >= reach) continue;
        reach = distance;
        nearest = &entry;
    }
    return nearest;
}

void PlanPlot::click(QPointF at) {
    if (const PlanEntry* entry = entryAt(at)) workbench_.selection.selectPlan(entry->plan);
}

void PlanPlot::hover(QPointF at) {
    setCursor(entryAt(at) != nullptr ? Qt::PointingHandCursor : Qt::ArrowCursor);
}

QString PlanPlot::tipAt(QPointF at) const {
    const PlanEntry* entry = entryAt(at);
    if (entry == nullptr)
        return QString("Each point is a plan. Colour: %1, from blue (low) to yellow (high).")
            .arg(titleOf(shade_).toLower());
    QString tip = entry->name;
    for (const Role role : entry->roles) tip += " · " + qt(nameOf(role));
    for (const Objective objective : kObjectives) {
        tip += QString("\n%1: %2")
                   .arg(titleOf(objective),
                        shownText(objective, entry->score.objectives, workbench_.plans.normal().objectives));
    }
    return tip;
}

}  // namespace turnback::ui
