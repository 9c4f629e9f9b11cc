#pragma once

#include <QWidget>

#include "ui/document/workbench.h"

namespace turnback::ui {

/// What is wrong, in words: a button for each disruption, which opens it.
class DisruptionBar : public QWidget {
public:
    explicit DisruptionBar(Workbench& workbench, QWidget* parent = nullptr);

private:
    void addPlanInForce(Time until);
    void refresh();

    Workbench& workbench_;
};

}  // namespace turnback::ui
