#pragma once

#include "ui/passengers/flow_desk.h"

namespace turnback::ui {

/// The Passengers workspace. The left shows where the passengers are, and the right who they are and how they fare.
class PassengerWorkspace : public QWidget {
public:
    explicit PassengerWorkspace(Workbench& workbench);

    /// The views that can be saved as pictures. Each has an accessible name.
    [[nodiscard]] const QList<QWidget*>& pictures() const { return pictures_; }

protected:
    void showEvent(QShowEvent* /*event*/) override { desk_->setActive(true); }
    void hideEvent(QHideEvent* /*event*/) override { desk_->setActive(false); }

private:
    FlowDesk* desk_;
    QList<QWidget*> pictures_;
};

}  // namespace turnback::ui
