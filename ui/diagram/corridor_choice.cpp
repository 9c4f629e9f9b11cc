#include "ui/diagram/corridor_choice.h"

#include <algorithm>

#include <QBoxLayout>

#include "ui/common/station_choice.h"
#include "ui/common/widgets.h"

namespace turnback::ui {

CorridorChoice::CorridorChoice(Workbench& workbench)
    : workbench_(workbench),
      line_(makeChoice("Corridor of a line", 4)),
      from_(makeChoice("Corridor from", 7)),
      to_(makeChoice("Corridor to", 7)) {
    line_->setPlaceholderText("Line…");
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 0, 0);
    for (QWidget* control : std::initializer_list<QWidget*>{line_, from_, new QLabel("to"), to_})
        row->addWidget(control);
    connect(line_, &QComboBox::activated, this, [this](int index) {
        workbench_.selection.setCorridor(lines_.at(static_cast<std::size_t>(index)).stations);
    });
    for (const QComboBox* end : {from_, to_}) {
        connect(end, &QComboBox::activated, this, [this] {
            workbench_.selection.setCorridor(
                corridorBetween(workbench_.document.scenario().network, stationIn(*from_), stationIn(*to_)));
            showCorridor();
        });
    }
    connect(&workbench.document, &Document::railwayChanged, this, &CorridorChoice::listChoices);
    connect(&workbench.selection, &Selection::corridorChanged, this, &CorridorChoice::showCorridor);
    if (!workbench.document.isOpen()) return;
    listChoices();
    showCorridor();
}

void CorridorChoice::listChoices() {
    const Scenario& scenario = workbench_.document.scenario();
    lines_ = corridorsOfLines(scenario);
    line_->clear();
    for (const LineCorridor& corridor : lines_) line_->addItem(qt(corridor.line));
    for (QComboBox* end : {from_, to_}) listStations(*end, scenario.network);
}

void CorridorChoice::showCorridor() {
    const StationPath& corridor = workbench_.selection.corridor();
    if (corridor.empty()) return;
    chooseStation(*from_, corridor.front());
    chooseStation(*to_, corridor.back());
    for (QComboBox* end : {from_, to_}) end->setToolTip(plainToolTip(end->accessibleName() + " " + end->currentText()));
    const auto line = std::ranges::find(lines_, corridor, &LineCorridor::stations);
    line_->setCurrentIndex(line == lines_.end() ? -1 : static_cast<int>(line - lines_.begin()));
}

}  // namespace turnback::ui
