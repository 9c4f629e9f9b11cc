#pragma once

#include "ui/passengers/flow_desk.h"

namespace turnback::ui {

class Chart;
class RecordTable;

/// How delay is spread over the passengers, and over the day against the lower bound.
class DelayPane : public FlowPane {
public:
    explicit DelayPane(FlowDesk& desk);

protected:
    void fill(const FlowStudy& study) override;

private:
    Chart* distribution_;
    Chart* overdue_;
    RecordTable* figures_;
};

}  // namespace turnback::ui
