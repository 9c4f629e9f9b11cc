#pragma once

#include "ui/document/workbench.h"

namespace turnback::ui {

/// Opens a dialog for a station's platforms, sidings, yard and turning. What it is accepted with is no longer a guess.
void editStation(Workbench& workbench, StationId id, QWidget* window);

}  // namespace turnback::ui
