#pragma once

#include <QWidget>

#include "ui/document/background_job.h"
#include "ui/setup/setup_desk.h"

class QComboBox;
class QPushButton;

namespace turnback::ui {

class ElidedLabel;

/// Chooses among the project's scenarios, and copies, renames, adds, removes and exports them.
class ScenarioBar : public QWidget {
public:
    explicit ScenarioBar(SetupDesk& desk);

private:
    void refresh();
    void askForName(const QString& title, const QString& suggestion, void (*change)(Project&, const std::string&));
    QPushButton* makeAddButton();
    void exportFolder();

    SetupDesk& desk_;
    QComboBox* choice_;
    QPushButton* remove_;
    ElidedLabel* size_;
    BackgroundJob writer_;
};

}  // namespace turnback::ui
