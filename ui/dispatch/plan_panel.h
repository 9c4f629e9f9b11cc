#pragma once

#include <QTabWidget>

#include "ui/document/workbench.h"

namespace turnback::ui {

class EventList;

/// The selected plan in detail: its orders, its work list, the selected train and the rules that it breaks. The locks
/// and the incident's log are here too.
class PlanPanel : public QTabWidget {
public:
    explicit PlanPanel(Workbench& workbench);

private:
    void showReport();

    Workbench& workbench_;
    EventList* conflicts_;
    bool hadOrders_ = true;
};

}  // namespace turnback::ui
