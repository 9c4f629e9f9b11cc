#pragma once

#include "ui/common/widgets.h"
#include "ui/document/workbench.h"

namespace turnback::ui {

/// The front in three dimensions and in its three projections.
class TradeOffPanel : public Panel {
public:
    /// With an action that enlarges it, the panel is the small one, and leaves the limits to the large one.
    explicit TradeOffPanel(Workbench& workbench, QAction* enlarge = nullptr);

    [[nodiscard]] QWidget& plots() const { return *plots_; }

private:
    QWidget* plots_;
};

}  // namespace turnback::ui
