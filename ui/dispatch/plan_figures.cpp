#include "ui/dispatch/plan_figures.h"

#include <QGridLayout>

#include "ui/common/meanings.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"

namespace turnback::ui {
namespace {

QString percentChange(double value, double normal) {
    if (normal <= 0) return {};
    return QString::asprintf("%+.1f %%", 100 * (value - normal) / normal).replace('-', QChar(0x2212));
}

}  // namespace

PlanFigures::PlanFigures(Workbench& workbench, QWidget* parent) : QWidget(parent), workbench_(workbench) {
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(8, 2, 4, 4);
    grid->setVerticalSpacing(0);
    for (std::size_t index = 0; index < figures_.size(); ++index) {
        const bool isObjective = index < kObjectives.size();
        auto* title = new ElidedLabel(isObjective ? titleOf(kObjectives.at(index)) : "Giving up");
        title->setToolTip(plainToolTip(isObjective ? explanationOf(kObjectives.at(index)) : kMeaningOfGivingUp));
        Figure& figure = figures_.at(index) = {new QLabel, new ElidedLabel};
        figure.value->setObjectName(title->text());
        figure.value->setToolTip(title->toolTip());
        figure.value->setFont(scaledFont(font(), 1.15, true));
        for (QLabel* small : {static_cast<QLabel*>(title), figure.comparison}) small->setFont(scaledFont(font(), 0.88));
        const int column = static_cast<int>(index);
        grid->addWidget(title, 0, column);
        grid->addWidget(figure.value, 1, column);
        grid->addWidget(figure.comparison, 2, column);
        grid->setColumnStretch(column, 1);
    }
    connect(&workbench.selection, &Selection::reportChanged, this, &PlanFigures::refresh);
    // Until its report has come, these are the figures of the plan before.
    connect(&workbench.selection, &Selection::planChanged, this,
            [this] { setEnabled(!workbench_.selection.isReportPending()); });
}

void PlanFigures::refresh() {
    setEnabled(!workbench_.selection.isReportPending());
    const PlanReport& report = *workbench_.selection.report();
    const auto show = [&](std::size_t index, const QString& value, const QString& comparison) {
        figures_.at(index).value->setText(value);
        figures_.at(index).comparison->setText(comparison);
    };
    if (!report.score || !workbench_.selection.plan()) {
        for (std::size_t index = 0; index < figures_.size(); ++index) show(index, "–", {});
        return;
    }
    const Objectives& plan = report.score->objectives;
    const Objectives& normal = report.normal.objectives;
    for (const Objective objective : kObjectives) {
        show(static_cast<std::size_t>(objective), shownText(objective, plan, normal),
             percentChange(plan[objective], normal[objective]));
    }
    show(kObjectives.size(), countText(report.score->optOuts), "normally " + countText(report.normal.optOuts));
}

}  // namespace turnback::ui
