#pragma once

#include <QWidget>

#include "ui/document/workbench.h"

namespace turnback::ui {

/// A bar with a button for each disruption, which describes it and opens its dialog.
class DisruptionBar : public QWidget {
public:
    explicit DisruptionBar(Workbench& workbench, QWidget* parent = nullptr);

private:
    void addPlanInForce(Time until);
    void refresh();

    Workbench& workbench_;
};

}  // namespace turnback::ui
