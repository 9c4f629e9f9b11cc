#pragma once

#include "ui/common/widgets.h"
#include "ui/document/workbench.h"

class QTabWidget;

namespace turnback::ui {

class DeskActions;
class EventList;

/// The selected plan: its figures, its orders, its work list, the selected train, the rules that it breaks, and the
/// locks.
class PlanPanel : public Panel {
public:
    PlanPanel(Workbench& workbench, const DeskActions& actions, QWidget* parent = nullptr);

private:
    void showName();
    void showReport();

    Workbench& workbench_;
    ElidedLabel* name_;
    QLabel* origin_;
    QTabWidget* tabs_;
    EventList* conflicts_;
    bool hadOrders_ = true;
};

}  // namespace turnback::ui
