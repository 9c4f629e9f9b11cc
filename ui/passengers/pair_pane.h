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
    /// A journey in the plan, and the journey that most passengers of the same demand row make in normal service.
    struct Fate {
        const Journey* plan;
        const Journey* normal;
    };

    void showHeat(const FlowStudy& study);
    void listPairs(const FlowStudy& study);
    void listJourneys(const FlowStudy& study);
    void choose(std::optional<OdPair> trip);
    void draw(std::span<const Fate> fates);

    QComboBox* figure_;
    QCheckBox* againstNormal_;
    HeatMap* heatMap_;
    RecordTable* table_;
    QAction* back_;
    std::optional<OdPair> trip_;
    /// What the table's rows stand for: `trips_` while no pair is chosen, and `fates_` once one is.
    std::vector<OdPair> trips_;
    std::vector<Fate> fates_;
};

}  // namespace turnback::ui
