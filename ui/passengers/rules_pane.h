#pragma once

#include "engine/passengers/realisations.h"
#include "ui/passengers/flow_desk.h"

class QComboBox;
class QSpinBox;

namespace turnback::ui {

class Chart;
class ElidedLabel;
class RecordTable;

/// The five priority rules over many realisations, and for the chosen rule the spread by pair and by group.
class RulesPane : public FlowPane {
public:
    explicit RulesPane(FlowDesk& desk);

protected:
    void fill(const FlowStudy& study) override;
    void hideEvent(QHideEvent* event) override;

private:
    void showBoxes();
    void showTable();

    QSpinBox* count_;
    ElidedLabel* status_;
    std::array<Chart*, kIndicatorCodes.size()> boxes_{};
    QComboBox* detail_;
    QComboBox* indicator_;
    RecordTable* table_;
    std::vector<Realisations> rules_;
    BackgroundJob* job_;
};

}  // namespace turnback::ui
