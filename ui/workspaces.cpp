#include "ui/workspaces.h"

#include <QActionGroup>
#include <QLayout>
#include <QToolBar>

#include "ui/common/theme.h"

namespace turnback::ui {

Workspaces::Workspaces() : choices_(new QActionGroup(this)), switcher_(new QToolBar("Workspaces")) {
    switcher_->layout()->setContentsMargins(0, 0, 4, 0);
    connect(this, &QStackedWidget::currentChanged, this, [this](int index) {
        if (index >= 0) choices().at(index)->setChecked(true);
    });
}

QAction* Workspaces::add(const QString& name, QWidget* workspace) {
    QAction* choice = choices_->addAction(name);
    choice->setCheckable(true);
    choice->setShortcut(QKeySequence(QString("Alt+%1").arg(count() + 1)));
    choice->setToolTip(QString("%1 (%2)").arg(name, choice->shortcut().toString(QKeySequence::NativeText)));
    connect(choice, &QAction::triggered, this, [this, workspace] { setCurrentWidget(workspace); });
    switcher_->addAction(choice);
    switcher_->widgetForAction(choice)->setFont(scaledFont(font(), 1, true));
    addWidget(workspace);
    return choice;
}

QList<QAction*> Workspaces::choices() const {
    return choices_->actions();
}

}  // namespace turnback::ui
