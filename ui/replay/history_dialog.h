#pragma once

#include <QDialog>

#include "engine/import/history/history.h"
#include "ui/document/workbench.h"

class QLineEdit;
class QSpinBox;

namespace turnback::ui {

/// Asks for a disruption log, reads it in the background, and adds its incidents to the project.
class HistoryDialog : public QDialog {
    Q_OBJECT

public:
    HistoryDialog(Workbench& workbench, QWidget* parent);

private:
    void start();
    void finish(HistoryImport history);

    Workbench& workbench_;
    QLineEdit* log_;
    QLineEdit* stations_;
    QLineEdit* neighbours_;
    QSpinBox* tracksLeft_;
    BackgroundJob* job_;
};

}  // namespace turnback::ui
