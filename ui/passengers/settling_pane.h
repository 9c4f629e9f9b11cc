#pragma once

#include "ui/passengers/flow_desk.h"

class QDoubleSpinBox;
class QLabel;
class QSpinBox;

namespace turnback::ui {

class Chart;
class RecordTable;

/// Shows how the iterations of a fixed point model converged, and lets the user set when they stop.
class SettlingPane : public FlowPane {
public:
    explicit SettlingPane(FlowDesk& desk);

protected:
    void fill(const FlowStudy& study) override;

private:
    QDoubleSpinBox* tolerance_;
    QSpinBox* mostIterations_;
    QLabel* account_;
    Chart* chart_;
    RecordTable* gaps_;
};

}  // namespace turnback::ui
