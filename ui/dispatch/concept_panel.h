#pragma once

#include "ui/common/widgets.h"
#include "ui/document/workbench.h"

namespace turnback::ui {

class DeskActions;
class StripView;

/// The centre of the desk: the selected plan's name and figures, a strip for each line, what the plan assumes, and the
/// buttons that hand it on.
class ConceptPanel : public Panel {
public:
    ConceptPanel(Workbench& workbench, const DeskActions& actions);

    [[nodiscard]] StripView& strips() const { return *strips_; }

private:
    void connectStrips();
    void showName();

    Workbench& workbench_;
    ElidedLabel* name_;
    QLabel* origin_;
    /// It offers the running search's recommendation while that is not the plan on show.
    QPushButton* newer_;
    StripView* strips_;
};

}  // namespace turnback::ui
