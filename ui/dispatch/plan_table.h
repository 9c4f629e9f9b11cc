#pragma once

#include "ui/common/widgets.h"
#include "ui/document/workbench.h"

class QSortFilterProxyModel;
class QTableView;

namespace turnback::ui {

/// Every plan within the limits, and the desk's own: to sort, pin, name and annotate.
class PlanTable : public Panel {
public:
    explicit PlanTable(Workbench& workbench, QWidget* parent = nullptr);

private:
    class Model;
    void followSelection();

    Workbench& workbench_;
    Model* model_;
    QSortFilterProxyModel* sorted_;
    QTableView* table_;
    bool following_ = false;
};

}  // namespace turnback::ui
