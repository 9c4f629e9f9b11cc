#include "ui/dispatch/disruption_bar.h"

#include <QHBoxLayout>
#include <QMenu>
#include <QToolButton>

#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/dispatch/disruption_dialog.h"

namespace turnback::ui {

DisruptionBar::DisruptionBar(Workbench& workbench, QWidget* parent) : QWidget(parent), workbench_(workbench) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(6, 0, 0, 0);
    row->setAlignment(Qt::AlignLeft);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    setMinimumWidth(1);
    connect(&workbench.document, &Document::situationChanged, this, &DisruptionBar::refresh);
}

void DisruptionBar::addPlanInForce(Time until) {
    auto* button = new QToolButton;
    button->setText("Now " + clockText(until));
    button->setToolTip("What has left by then is fixed");
    button->setPopupMode(QToolButton::InstantPopup);
    button->setMenu(new QMenu(button));
    button->menu()->addAction("Forget the plan in force, and plan from the start", this, [this] {
        workbench_.document.replan(workbench_.document.scenario().disruptions, std::nullopt);
        if (workbench_.searcher.result() == nullptr && workbench_.searcher.canStart()) workbench_.searcher.start();
    });
    layout()->addWidget(button);
}

void DisruptionBar::refresh() {
    constexpr std::size_t kMostButtons = 1;
    for (QToolButton* old : findChildren<QToolButton*>()) {
        old->hide();
        old->deleteLater();
    }
    if (workbench_.isExercise) return;
    const Scenario& scenario = workbench_.document.scenario();
    if (const std::optional<PlanInForce> inForce = planInForceOf(workbench_.document.situation()))
        addPlanInForce(inForce->until);
    QMenu* more = nullptr;
    const std::vector<detail::Stretch> stretches = detail::stretchesOf(scenario.network, scenario.disruptions);
    for (std::size_t index = 0; index < stretches.size(); ++index) {
        const QString text = plainMenuText(qt(describe(scenario.network, stretches[index]))) +
                             (stretches[index].first.end <= workbench_.document.situation().now() ? ", reopened" : "");
        const auto edit = [this, position = stretches[index].positions.front()] {
            DisruptionDialog::edit(workbench_, position, window());
        };
        if (index <= kMostButtons) {
            auto* button = new QToolButton;
            layout()->addWidget(button);
            button->setToolTip("Change or remove");
            if (index < kMostButtons) {
                button->setText(text);
                button->setFont(scaledFont(font(), 1, true));
                connect(button, &QToolButton::clicked, this, edit);
                continue;
            }
            button->setText(QString("%1 more").arg(stretches.size() - kMostButtons));
            button->setPopupMode(QToolButton::InstantPopup);
            button->setMenu(more = new QMenu(button));
        }
        more->addAction(text, this, edit);
    }
}

}  // namespace turnback::ui
