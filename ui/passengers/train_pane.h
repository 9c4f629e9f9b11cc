#pragma once

#include "ui/passengers/flow_desk.h"

class QComboBox;

namespace turnback::ui {

class Chart;
class RecordTable;

/// Shows the load, the stops and the passengers of the selected train, or of the fullest if none is selected.
class TrainPane : public FlowPane {
public:
    explicit TrainPane(FlowDesk& desk);

protected:
    void fill(const FlowStudy& study) override;

private:
    void showLoads(const FlowStudy& study, const QString& title);
    void showStops(const FlowStudy& study);
    void showRiders(const FlowStudy& study);

    Chart* loads_;
    RecordTable* stops_;
    RecordTable* riders_;
    QComboBox* aspect_;
    std::string train_;
    TrainFlows flows_;
};

}  // namespace turnback::ui
