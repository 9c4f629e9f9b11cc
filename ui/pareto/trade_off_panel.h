#pragma once

#include "ui/common/widgets.h"
#include "ui/document/workbench.h"

namespace turnback::ui {

/// The front in three dimensions and in its three projections.
class TradeOffPanel : public Panel {
public:
    explicit TradeOffPanel(Workbench& workbench, QWidget* parent = nullptr);

    [[nodiscard]] QWidget& plots() const { return *plots_; }

private:
    QWidget* plots_;
};

}  // namespace turnback::ui
