#pragma once

#include "ui/stock/stock_desk.h"

namespace turnback::ui {

/// Makes the Stock workspace's bar of choices and buttons, with a summary of the result.
QWidget* makeStockBar(StockDesk& desk);

}  // namespace turnback::ui
