#pragma once

#include "ui/common/widgets.h"
#include "ui/document/workbench.h"

class QSortFilterProxyModel;
class QTableView;

namespace turnback::ui {

/// A table of the plans within the limits and those kept on the desk, in which they can be sorted, pinned, named and
/// annotated.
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
