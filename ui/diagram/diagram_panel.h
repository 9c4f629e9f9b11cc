#pragma once

#include "ui/common/widgets.h"
#include "ui/diagram/corridor.h"
#include "ui/document/workbench.h"

class QComboBox;

namespace turnback::ui {

class DiagramView;

/// The diagram, with the choice of its corridor: a line's route, or the way between any two stations.
class DiagramPanel : public Panel {
public:
    /// The name is the view's.
    DiagramPanel(Workbench& workbench, const QString& name, const QString& hint);

    [[nodiscard]] DiagramView& view() const { return *view_; }

private:
    void listChoices();
    void showCorridor();

    Workbench& workbench_;
    DiagramView* view_;
    QComboBox* line_;
    QComboBox* from_;
    QComboBox* to_;
    std::vector<LineCorridor> lines_;
};

}  // namespace turnback::ui
