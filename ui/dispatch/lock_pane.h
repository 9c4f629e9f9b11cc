#pragma once

#include <QWidget>

#include "ui/document/workbench.h"

namespace turnback::ui {

/// Lists the locks that searches must keep, and lets the user forbid kinds of measure.
class LockPane : public QWidget {
public:
    explicit LockPane(Workbench& workbench, QWidget* parent = nullptr);
};

}  // namespace turnback::ui
