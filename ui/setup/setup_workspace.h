#pragma once

#include <QWidget>

#include "ui/setup/setup_desk.h"

class QLabel;
class QTabWidget;

namespace turnback::ui {

class NetworkCanvas;

/// The Set-up workspace, in which a railway is drawn or corrected: the map beside the scenario's tables.
class SetupWorkspace : public QWidget {
public:
    SetupWorkspace(Workbench& workbench, ProjectFiles& files, QWidget* window);
    ~SetupWorkspace() override;

private:
    QWidget* makeMapPanel();
    void addSheets();
    void tell(const QString& text, bool isFault);
    void tellNextStep();

    SetupDesk desk_;
    NetworkCanvas* canvas_;
    QTabWidget* tabs_;
    QLabel* message_;
};

}  // namespace turnback::ui
