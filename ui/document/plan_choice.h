#pragma once

#include "ui/document/workbench.h"

class QComboBox;

namespace turnback::ui {

/// Makes a combo box that selects a plan, and follows the selection. It offers "no plan", the shortlist, the playbook's
/// plan and the desk's plans.
QComboBox* makePlanChoice(const QString& name, Workbench& workbench);

}  // namespace turnback::ui
