#include "ui/document/plan_choice.h"

#include <QComboBox>

#include "ui/common/widgets.h"

namespace turnback::ui {

QComboBox* makePlanChoice(const QString& name, Workbench& workbench) {
    QComboBox* choice = makeChoice(name, 17);
    const auto plans = std::make_shared<std::vector<PlanPointer>>();
    QObject::connect(choice, &QComboBox::activated, choice, [plans, &workbench](int index) {
        workbench.selection.selectPlan(plans->at(static_cast<std::size_t>(index)));
    });
    QObject::connect(&workbench.selection, &Selection::planChanged, choice, [choice, plans, &workbench] {
        *plans = {nullptr};
        choice->clear();
        choice->addItem(workbench.document.situation().inForce().trains.empty() ? "Normal service"
                                                                                : "The plan in force");
        for (const PlanEntry& entry : workbench.plans.entries()) {
            if (entry.roles.empty() && !entry.kept && !entry.isPrepared && entry.plan != workbench.selection.plan())
                continue;
            plans->push_back(entry.plan);
            choice->addItem(entry.title());
        }
        const auto selected = std::ranges::find(*plans, workbench.selection.plan());
        choice->setCurrentIndex(selected == plans->end() ? -1 : static_cast<int>(selected - plans->begin()));
    });
    return choice;
}

}  // namespace turnback::ui
