#pragma once

#include <QDialog>

#include "ui/document/workbench.h"

class QLabel;
class QPushButton;

namespace turnback::ui {

class TimeEdit;

/// The dialog "The end time has changed". It takes the selected plan to have run until now, and plans the rest of the
/// day again.
class ReplanDialog : public QDialog {
    Q_OBJECT

public:
    /// Opens the dialog. If the selected plan has conflicts or no score, it shows a message instead.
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
