#pragma once

#include "ui/blocks/block_desk.h"

class QWidget;

namespace turnback::ui {

QWidget* makeBlockBar(BlockDesk& desk);
/// Makes the table that sets the methods' results side by side. Clicking a row shows that schedule.
QWidget* makeMethodPane(BlockDesk& desk);
QWidget* makeDecisionPane(BlockDesk& desk);
QWidget* makePathPane(BlockDesk& desk);
QWidget* makeBatchPane(BlockDesk& desk);

}  // namespace turnback::ui
