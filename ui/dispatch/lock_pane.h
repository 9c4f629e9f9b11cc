#pragma once

#include <QWidget>

#include "ui/document/workbench.h"

namespace turnback::ui {

/// What searches must keep, and the kinds of measure that they must do without.
class LockPane : public QWidget {
public:
    explicit LockPane(Workbench& workbench, QWidget* parent = nullptr);
};

}  // namespace turnback::ui
