#include "ui/passengers/flow_bar.h"

#include <QBoxLayout>
#include <QComboBox>

#include "ui/common/meanings.h"
#include "ui/common/table_export.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/document/plan_choice.h"

namespace turnback::ui {
namespace {

struct ModelText {
    const char* name;
    const char* explanation;
};

constexpr std::array<ModelText, kPassengerModels.size()> kModelTexts{{
    {"Priority order", "Each group in turn takes the cheapest journey with room. The search scores plans this way."},
    {"With crowding", "Time on a crowded train feels longer; repeated until the loads settle."},
    {"On board first", "Those on a train keep their place; repeated until the loads settle."},
    {"Crowding, on board first", "Both at once; repeated until the loads settle."},
    {"Simulation", kMeaningOfSimulation},
}};

QString verdictOf(const FlowStudy& study) {
    const Flows& flows = study.plan.flows;
    const auto withNormal = [&](double figure, double normal) {
        return countText(figure) + (study.isNormal() ? QString() : QString(" (normally %1)").arg(countText(normal)));
    };
    QString text;
    if (const auto& totals = flows.simulated) {
        text = QString("Second opinion, nobody stays at home: delay %1 h, at least %2 h")
                   .arg(countText(totals->lateness.minutes / 60), countText(totals->bound.minutes / 60));
    } else {
        const double change = flows.assignment.totals.cost - study.normal.flows.assignment.totals.cost;
        text = "Passenger hours " +
               (study.isNormal() ? countText(flows.assignment.totals.cost / 60) : changeText(change / 60));
    }
    text += " · giving up " + withNormal(flows.assignment.totals.optOuts, study.normal.flows.assignment.totals.optOuts);
    if (flows.unserved > 0)
        text += QString(" · %1 left out: no planned train takes them").arg(countText(flows.unserved));
    if (!flows.simulated && study.situation().settings().foresight) text += " · with foresight";
    if (flows.convergence && !flows.convergence->isSettled()) text.prepend("Not settled! ");
    return text;
}

}  // namespace

FlowBar::FlowBar(FlowDesk& desk)
    : desk_(desk),
      model_(makeChoice("Passenger model", 15)),
      rule_(makeChoice("Priority rule", 15)),
      verdict_(new ElidedLabel) {
    for (const auto& [name, explanation] : kModelTexts) {
        model_->addItem(name);
        model_->setItemData(model_->count() - 1, plainToolTip(explanation), Qt::ToolTipRole);
    }
    for (const PriorityRule rule : kPriorityRules) rule_->addItem(titleOf(rule));
    verdict_->setObjectName("Verdict");
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(4, 0, 4, 2);
    for (const auto& [text, choice] :
         {std::pair("Plan", makePlanChoice("Plan to study", desk.workbench())), {"Model", model_}, {"Rule", rule_}}) {
        layout->addWidget(new QLabel(text));
        layout->addWidget(choice);
    }
    layout->addWidget(verdict_, 1);

    for (const QComboBox* choice : {model_, rule_}) {
        connect(choice, &QComboBox::activated, this, [this] {
            FlowOptions options = desk_.options();
            options.model = kPassengerModels.at(static_cast<std::size_t>(model_->currentIndex()));
            options.rule = kPriorityRules.at(static_cast<std::size_t>(rule_->currentIndex()));
            desk_.setOptions(options);
        });
    }
    connect(&desk, &FlowDesk::optionsChanged, this, &FlowBar::showOptions);
    for (const auto signal : {&FlowDesk::studyChanged, &FlowDesk::workingChanged})
        connect(&desk, signal, this, &FlowBar::showVerdict);
}

void FlowBar::showOptions() {
    const FlowOptions& options = desk_.options();
    model_->setCurrentIndex(static_cast<int>(options.model));
    rule_->setCurrentIndex(static_cast<int>(options.rule.value_or(PriorityRule::Random)));
    rule_->setEnabled(options.model != PassengerModel::Simulation);
}

void FlowBar::showVerdict() {
    const Workbench& workbench = desk_.workbench();
    if (desk_.isWorking() || (!desk_.study() && workbench.selection.isReportPending()))
        return verdict_->setFullText("Assigning passengers…");
    if (!desk_.study())
        return verdict_->setFullText(
            "Passengers cannot be assigned to this plan: resolve its conflicts under Dispatch.");
    const FlowStudy& study = *desk_.study();
    const PlanEntry* entry = workbench.plans.find(study.report->plan);
    const bool hasForesight = !study.plan.flows.simulated && study.situation().settings().foresight;
    nameExportedTables(*parentWidget(), "Plan",
                       entry != nullptr   ? entry->name
                       : study.isNormal() ? "Normal service"
                                          : "Plan in force");
    nameExportedTables(*parentWidget(), "Model",
                       QString(kModelTexts.at(static_cast<std::size_t>(study.options.model)).name) +
                           (hasForesight ? " with foresight" : ""));
    verdict_->setFullText(workbench.document.scenario().demand.empty()
                              ? "There are no passengers: use File > Import demand."
                              : verdictOf(*desk_.study()));
}

}  // namespace turnback::ui
