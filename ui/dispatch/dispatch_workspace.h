#pragma once

#include <QWidget>

#include "ui/document/workbench.h"

namespace turnback::ui {

class DeskActions;

/// The dispatcher's screen: the incident and the concept above, their details below, and the other plans at the right.
class DispatchWorkspace : public QWidget {
public:
    DispatchWorkspace(Workbench& workbench, const DeskActions& actions, QWidget* parent = nullptr);

    /// The actions that choose what the upper left shows: the concept, all the plans, or the comparison. Exactly one
    /// is checked.
    [[nodiscard]] const QList<QAction*>& viewChoices() const { return viewChoices_; }
    /// The views that can be saved as pictures. Each has an accessible name.
    [[nodiscard]] const QList<QWidget*>& pictures() const { return pictures_; }

private:
    QList<QAction*> viewChoices_;
    QList<QWidget*> pictures_;
};

}  // namespace turnback::ui
