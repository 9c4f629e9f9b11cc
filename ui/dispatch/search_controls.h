#pragma once

#include "ui/document/workbench.h"

class QAction;
class QLabel;
class QMainWindow;
class QMenu;
class QProgressBar;
class QStatusBar;
class QToolBar;

namespace turnback::ui {

/// The Run menu, its buttons, and the search's progress in the status bar.
class SearchControls : public QObject {
public:
    SearchControls(Workbench& workbench, QMainWindow& window, QMenu& menu, QToolBar& toolBar);

private:
    void addOptions(QMenu& menu, QStatusBar& bar);
    void addPriorityRules(QMenu& menu);
    void listRuns();
    void refresh();
    [[nodiscard]] QString status() const;

    Workbench& workbench_;
    QAction* addDisruption_;
    QAction* replan_;
    QAction* reopened_;
    QAction* find_;
    QAction* findFrom_;
    QAction* stop_;
    QMenu* runs_ = nullptr;
    QProgressBar* progress_;
    QLabel* status_;
};

}  // namespace turnback::ui
