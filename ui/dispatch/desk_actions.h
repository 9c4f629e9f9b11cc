#pragma once

#include <QAction>

#include "ui/document/workbench.h"

class QMenu;

namespace turnback::ui {

/// The Plan menu. Its actions also appear as buttons beside what they act on.
class DeskActions : public QObject {
public:
    DeskActions(Workbench& workbench, QMenu& menu, QWidget* window);

    QAction* issue = nullptr;
    /// Whoever can print connects to this one.
    QAction* print = nullptr;
    QAction* pin = nullptr;
    QAction* resolve = nullptr;

private:
    void askText(bool forName);
    void step(int by);
    void refresh();

    Workbench& workbench_;
    QWidget* window_;
    QList<QAction*> needingProject_;
    QList<QAction*> needingPlan_;
    QAction* discard_ = nullptr;
};

}  // namespace turnback::ui
