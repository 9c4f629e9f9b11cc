#pragma once

#include "ui/stock/stock_desk.h"

class QDialog;

namespace turnback::ui {

/// Makes the dialog that fits the stock to the passengers. It asks for the number of iterations, the method of choosing
/// extra stops and the candidate stops, and then starts on the desk's plan.
QDialog* makeFitDialog(StockDesk& desk, QWidget* parent);

}  // namespace turnback::ui
