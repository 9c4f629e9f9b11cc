#pragma once

#include <QSplitter>

#include "ui/document/workbench.h"

namespace turnback::ui {

/// The dispatcher's screen: the problem on the left, what to do about it on the right.
class DispatchWorkspace : public QSplitter {
public:
    explicit DispatchWorkspace(Workbench& workbench, QWidget* parent = nullptr);
};

}  // namespace turnback::ui
