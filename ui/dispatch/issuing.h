#pragma once

#include "ui/document/workbench.h"

namespace turnback::ui {

/// Shows what the selected plan would order, and issues it if the user confirms. A plan that breaks a rule is refused.
void offerToIssue(Workbench& workbench, QWidget* window);

/// The log of the incident, with the latest entry first. Choosing a version selects its plan.
QWidget* makeLogPane(Workbench& workbench);

}  // namespace turnback::ui
