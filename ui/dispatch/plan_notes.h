#pragma once

#include "ui/common/widgets.h"
#include "ui/document/workbench.h"

namespace turnback::ui {

/// What a dispatcher should know before issuing the selected plan: what the last edit could not do or has taken from
/// other trains, and the guesses that the plan rests on, each with its correction.
class PlanNotes : public QWidget {
public:
    explicit PlanNotes(Workbench& workbench, QWidget* parent = nullptr);

private:
    void showReport();
    QWidget* makeRow(const detail::Assumption& assumption);

    Workbench& workbench_;
    QLabel* setsTaken_;
    std::vector<QWidget*> rows_;
    /// The plan that `setsTaken_` speaks of.
    PlanPointer edited_;
};

}  // namespace turnback::ui
