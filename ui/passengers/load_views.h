#pragma once

#include "ui/common/widgets.h"
#include "ui/passengers/flow_desk.h"

class QLineEdit;

namespace turnback::ui {

class DiagramView;
class MapView;
class RecordTable;

/// The map coloured by the loads around one time, with the slider for that time and the choice of colours.
class LoadMapPanel : public Panel {
public:
    explicit LoadMapPanel(FlowDesk& desk);

    [[nodiscard]] MapView& view() const { return *view_; }

private:
    MapView* view_;
};

/// Colours a diagram by the desk's loads, and draws its journeys there.
void showLoadsIn(DiagramView& view, FlowDesk& desk);

/// The plan's trains, the fullest first.
class FullestTrains : public FlowPane {
public:
    explicit FullestTrains(FlowDesk& desk);

protected:
    void fill(const FlowStudy& study) override;

private:
    void markSelected();

    RecordTable* table_;
    QLineEdit* search_;
    /// The train of each record, and the leg on which it is at its fullest.
    std::vector<std::pair<const Train*, std::size_t>> listed_;
};

}  // namespace turnback::ui
