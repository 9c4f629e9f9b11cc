#include "ui/diagram/diagram_panel.h"

#include <algorithm>

#include <QComboBox>
#include <QToolButton>

#include "ui/common/station_choice.h"
#include "ui/diagram/diagram_view.h"

namespace turnback::ui {

DiagramPanel::DiagramPanel(Workbench& workbench, const QString& name, const QString& hint)
    : Panel("Diagram"),
      workbench_(workbench),
      view_(new DiagramView(workbench, name)),
      line_(makeChoice("Corridor of a line", 9)),
      from_(makeChoice("Corridor from", 12)),
      to_(makeChoice("Corridor to", 12)) {
    auto* fit = new QToolButton;
    fit->setText("Fit");
    fit->setAutoRaise(true);
    fit->setToolTip("Back to the disruption (Home). The wheel zooms time, and with Ctrl distance.");
    line_->setPlaceholderText("Line…");
    addControl(line_);
    addControl(from_);
    addControl(new QLabel("to"));
    addControl(to_);
    addControl(new ElidedLabel(hint), 1);
    auto* follow = new QToolButton;
    follow->setText("Follow");
    follow->setCheckable(true);
    follow->setAutoRaise(true);
    follow->setToolTip("Show the whole run of whichever train is selected");
    connect(follow, &QToolButton::toggled, view_, &DiagramView::setFollowing);
    addControl(follow);
    addControl(fit);
    addBody(view_);

    connect(fit, &QToolButton::clicked, view_, &DiagramView::resetView);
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
    connect(&workbench.document, &Document::railwayChanged, this, &DiagramPanel::listChoices);
    connect(&workbench.selection, &Selection::corridorChanged, this, &DiagramPanel::showCorridor);
}

void DiagramPanel::listChoices() {
    const Scenario& scenario = workbench_.document.scenario();
    lines_ = corridorsOfLines(scenario);
    line_->clear();
    for (const LineCorridor& corridor : lines_) line_->addItem(qt(corridor.line));
    for (QComboBox* end : {from_, to_}) listStations(*end, scenario.network);
}

void DiagramPanel::showCorridor() {
    const StationPath& corridor = workbench_.selection.corridor();
    if (corridor.empty()) return;
    chooseStation(*from_, corridor.front());
    chooseStation(*to_, corridor.back());
    const auto line = std::ranges::find(lines_, corridor, &LineCorridor::stations);
    line_->setCurrentIndex(line == lines_.end() ? -1 : static_cast<int>(line - lines_.begin()));
}

}  // namespace turnback::ui
