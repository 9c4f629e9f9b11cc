#include "ui/workspaces.h"

#include <QActionGroup>
#include <QLayout>
#include <QMenu>
#include <QToolBar>
#include <QToolButton>

#include "ui/common/theme.h"

namespace turnback::ui {

Workspaces::Workspaces()
    : choices_(new QActionGroup(this)),
      switcher_(new QToolBar("Workspaces")),
      more_(new QToolButton),
      placeOfMore_(switcher_->addWidget(more_)) {
    switcher_->layout()->setContentsMargins(0, 0, 4, 0);
    more_->setText("More");
    more_->setToolTip("The specialists' workspaces");
    more_->setCheckable(true);
    more_->setPopupMode(QToolButton::InstantPopup);
    more_->setMenu(new QMenu(more_));
    more_->setMinimumWidth(fontMetrics().horizontalAdvance("Set-up") + 30);
    connect(this, &QStackedWidget::currentChanged, this, [this](int index) {
        if (index < 0) return;
        QAction* choice = choices().at(index);
        choice->setChecked(true);
        const bool isUnderMore = more_->menu()->actions().contains(choice);
        more_->setText(isUnderMore ? choice->text() : "More");
        more_->setChecked(isUnderMore);
    });
}

QAction* Workspaces::add(const QString& name, QWidget* workspace, Use use) {
    QAction* choice = choices_->addAction(name);
    choice->setCheckable(true);
    choice->setShortcut(QKeySequence(QString("Alt+%1").arg(count() + 1)));
    choice->setToolTip(QString("%1 (%2)").arg(name, choice->shortcut().toString(QKeySequence::NativeText)));
    connect(choice, &QAction::triggered, this, [this, workspace] { setCurrentWidget(workspace); });
    if (use == Use::Daily) {
        switcher_->insertAction(placeOfMore_, choice);
        switcher_->widgetForAction(choice)->setFont(scaledFont(font(), 1, true));
    } else {
        more_->menu()->addAction(choice);
    }
    addWidget(workspace);
    return choice;
}

QList<QAction*> Workspaces::choices() const {
    return choices_->actions();
}

}  // namespace turnback::ui
