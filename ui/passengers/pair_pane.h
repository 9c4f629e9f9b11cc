#pragma once

#include "ui/passengers/flow_desk.h"

class QCheckBox;
class QComboBox;

namespace turnback::ui {

class HeatMap;
class RecordTable;

/// Delay and giving up by origin and destination, and one pair's journeys in the plan and in normal service.
class PairPane : public FlowPane {
public:
    explicit PairPane(FlowDesk& desk);

protected:
    void fill(const FlowStudy& study) override;
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    /// A journey in the plan, and the one that most of its group make in normal service.
    struct Fate {
        const Journey* plan;
        const Journey* normal;
    };

    void showHeat(const FlowStudy& study);
    void listPairs(const FlowStudy& study);
    void listJourneys(const FlowStudy& study);
    void choose(std::optional<Trip> trip);
    void draw(std::span<const Fate> fates);

    QComboBox* figure_;
    QCheckBox* againstNormal_;
    HeatMap* heatMap_;
    RecordTable* table_;
    QAction* back_;
    std::optional<Trip> trip_;
    /// What the table's rows stand for: the first without a pair chosen, and else the second.
    std::vector<Trip> trips_;
    std::vector<Fate> fates_;
};

}  // namespace turnback::ui
