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
    void refresh();

    Workbench& workbench_;
    /// The three objectives, the passengers who give up, and the time at which all is normal again.
    std::array<QLabel*, 5> values_{};
};

}  // namespace turnback::ui
