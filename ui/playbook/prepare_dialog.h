#pragma once

#include "ui/playbook/playbook_desk.h"

class QDialog;

namespace turnback::ui {

/// Makes the dialog that asks which blockages to prepare for, and then starts preparing them.
QDialog* makePrepareDialog(PlaybookDesk& desk, QWidget* parent);

}  // namespace turnback::ui
