#pragma once

#include "ui/common/widgets.h"
#include "ui/document/workbench.h"

namespace turnback::ui {

class DiagramView;

/// The diagram, with the choice of its corridor: a line's route, or the way between any two stations.
class DiagramPanel : public Panel {
public:
    /// `name` becomes the view's object name, and `hint` is shown beside the controls.
    DiagramPanel(Workbench& workbench, const QString& name, const QString& hint);

    [[nodiscard]] DiagramView& view() const { return *view_; }

private:
    DiagramView* view_;
};

}  // namespace turnback::ui
