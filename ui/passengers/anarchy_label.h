#pragma once

#include "ui/passengers/flow_desk.h"

namespace turnback::ui {

/// Makes the label that gives the plan's system optimum and its price of anarchy.
QWidget* makeAnarchyLabel(FlowDesk& desk);

}  // namespace turnback::ui
