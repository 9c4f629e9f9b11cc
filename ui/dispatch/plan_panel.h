#pragma once

#include "ui/common/widgets.h"
#include "ui/document/workbench.h"

class QTabWidget;

namespace turnback::ui {

class EventList;

/// The selected plan: its figures, its measures, and the rules that it breaks.
class PlanPanel : public Panel {
public:
    explicit PlanPanel(Workbench& workbench, QWidget* parent = nullptr);

private:
    void showName();
    void showReport();

    Workbench& workbench_;
    ElidedLabel* name_;
    QTabWidget* tabs_;
    EventList* measures_;
    EventList* conflicts_;
};

}  // namespace turnback::ui
