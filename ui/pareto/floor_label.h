#pragma once

#include "ui/document/workbench.h"

class QWidget;

namespace turnback::ui {

/// Makes the label that says how to read the plots. Once a search has ended, it also gives a lower bound on any plan's
/// passenger cost.
QWidget* makeFloorLabel(Workbench& workbench);

}  // namespace turnback::ui
