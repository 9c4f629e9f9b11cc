#pragma once

#include <QDialog>

#include "engine/exact/exact.h"
#include "ui/document/workbench.h"

class QLabel;
class QPushButton;

namespace turnback::ui {

class ExactForm;
class RecordTable;

/// The window that sizes, runs and exports the exact model. Each plan is put on the desk as it is found, and a run goes
/// on after the window is closed.
class ExactWindow : public QDialog {
public:
    ExactWindow(Workbench& workbench, QWidget* parent);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void startAfresh();
    void measure();
    void start();
    void take(const ExactResult& result);
    void showPoints();
    void exportModel();
    void askForDesign();
    void design(const TimetableBrief& brief);
    void enableButtons();

    Workbench& workbench_;
    ExactForm* form_;
    QLabel* size_;
    QLabel* status_;
    RecordTable* table_;
    QPushButton* start_ = nullptr;
    QPushButton* stop_ = nullptr;
    QPushButton* export_ = nullptr;
    QPushButton* design_ = nullptr;
    bool isSmallEnough_ = false;
    std::vector<ExactPoint> points_;
    /// The jobs are Qt children of this window, so that `findChildren` sees them and they end with it.
    BackgroundJob* sizing_;
    BackgroundJob* job_;
};

}  // namespace turnback::ui
