#pragma once

#include <QDialog>

#include "ui/document/workbench.h"

class QLabel;
class QPushButton;

namespace turnback::ui {

class TimeEdit;

/// "The end time has changed": the selected plan has run until now, and the rest of the day is planned again.
class ReplanDialog : public QDialog {
    Q_OBJECT

public:
    /// Says why not, if the selected plan cannot have run.
    static void offer(Workbench& workbench, QWidget* parent);

private:
    ReplanDialog(Workbench& workbench, QWidget* parent);

    void check();
    void replan();

    Workbench& workbench_;
    std::shared_ptr<const PlanReport> inForce_;
    TimeEdit* now_;
    std::vector<TimeEdit*> ends_;
    QLabel* fault_;
    QPushButton* confirm_;
};

}  // namespace turnback::ui
