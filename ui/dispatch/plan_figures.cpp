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
    return QString::asprintf("%+.1f %% against normal service", 100 * (value - normal) / normal)
        .replace('-', QChar(0x2212));
}

}  // namespace

PlanFigures::PlanFigures(Workbench& workbench, QWidget* parent) : QWidget(parent), workbench_(workbench) {
    std::vector<std::pair<QString, QString>> titles;
    for (const Objective objective : kObjectives) titles.emplace_back(titleOf(objective), explanationOf(objective));
    titles.emplace_back("Giving up", kMeaningOfGivingUp);
    titles.emplace_back("Normal by",
                        "By then the last planned train is back on its route, and less than 3 minutes late.");
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(8, 0, 4, 4);
    grid->setVerticalSpacing(0);
    for (std::size_t index = 0; index < values_.size(); ++index) {
        auto* title = new ElidedLabel(titles[index].first);
        title->setToolTip(plainToolTip(titles[index].second));
        title->setFont(scaledFont(font(), 0.88));
        QLabel* value = values_.at(index) = new QLabel;
        value->setObjectName(title->text());
        value->setFont(scaledFont(font(), 1.15, true));
        const int column = static_cast<int>(index);
        grid->addWidget(title, 0, column);
        grid->addWidget(value, 1, column);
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
        values_.at(index)->setText(value);
        values_.at(index)->setToolTip(comparison);
    };
    setVisible(!report.situation->scenario().disruptions.empty() || workbench_.selection.plan());
    if (!report.score || !workbench_.selection.plan()) {
        for (std::size_t index = 0; index < values_.size(); ++index) show(index, "–", {});
        return;
    }
    const Objectives& plan = report.score->objectives;
    const Objectives& normal = report.normal.objectives;
    for (const Objective objective : kObjectives) {
        show(static_cast<std::size_t>(objective), shownText(objective, plan, normal),
             percentChange(plan[objective], normal[objective]));
    }
    show(kObjectives.size(), countText(report.score->optOuts), "Normally " + countText(report.normal.optOuts));
    show(kObjectives.size() + 1,
         clockText(std::chrono::ceil<std::chrono::minutes>(detail::backToNormal(*report.situation, *report.plan))), {});
}

}  // namespace turnback::ui
