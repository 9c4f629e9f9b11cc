#pragma once

#include "ui/passengers/flow_desk.h"

namespace turnback::ui {

class Chart;
class RecordTable;

/// Shows the waiting and stranded passengers at the selected station, or at the most crowded if none is selected, and
/// ranks all the stations.
class StationPane : public FlowPane {
public:
    explicit StationPane(FlowDesk& desk);

protected:
    void fill(const FlowStudy& study) override;

private:
    void showStation(const FlowStudy& study);

    Chart* chart_;
    RecordTable* overTime_;
    RecordTable* ranking_;
    StationPath ranked_;
    std::optional<StationId> station_;
};

}  // namespace turnback::ui
