#pragma once

#include "ui/stock/stock_desk.h"

/// The tabs of the Stock workspace.
namespace turnback::ui {

/// Makes the tab that sets each train's composition against its load.
QWidget* makeCompositionPane(StockDesk& desk);
QWidget* makeShuntingPane(StockDesk& desk);
/// Makes the tab that shows each depot's stock over the day, and its imbalance at the end.
QWidget* makeDepotPane(StockDesk& desk);
QWidget* makeIterationPane(StockDesk& desk);

}  // namespace turnback::ui
