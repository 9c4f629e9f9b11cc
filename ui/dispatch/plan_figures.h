#pragma once

#include <array>

#include <QWidget>

#include "ui/document/workbench.h"

class QLabel;

namespace turnback::ui {

/// The selected plan's figures against normal service.
class PlanFigures : public QWidget {
public:
    explicit PlanFigures(Workbench& workbench, QWidget* parent = nullptr);

private:
    struct Figure {
        QLabel* value = nullptr;
        QLabel* comparison = nullptr;
    };

    void refresh();

    Workbench& workbench_;
    /// The three objectives, and then the passengers who give up.
    std::array<Figure, 4> figures_;
};

}  // namespace turnback::ui
