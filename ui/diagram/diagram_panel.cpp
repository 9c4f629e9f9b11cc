#include "ui/diagram/diagram_panel.h"

#include <algorithm>

#include <QComboBox>
#include <QToolButton>

#include "ui/common/text.h"
#include "ui/diagram/diagram_view.h"

namespace turnback::ui {
namespace {

QComboBox* makeChoice(const QString& name, int letters) {
    auto* choice = new QComboBox;
    choice->setObjectName(name);
    choice->setAccessibleName(name);
    choice->setToolTip(name);
    choice->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    choice->setMinimumContentsLength(letters);
    return choice;
}

StationId stationIn(const QComboBox& choice) {
    return StationId(choice.currentData().toULongLong());
}

}  // namespace

DiagramPanel::DiagramPanel(Workbench& workbench, QWidget* parent)
    : Panel("Diagram", parent),
      workbench_(workbench),
      view_(new DiagramView(workbench)),
      line_(makeChoice("Corridor of a line", 9)),
      from_(makeChoice("Corridor from", 12)),
      to_(makeChoice("Corridor to", 12)) {
    auto* fit = new QToolButton;
    fit->setText("Fit");
    fit->setAutoRaise(true);
    fit->setToolTip("Back to the disruption (Home)");
    line_->setPlaceholderText("Line…");
    addControl(line_);
    addControl(from_);
    addControl(new QLabel("to"));
    addControl(to_);
    addControl(new ElidedLabel("Wheel zooms time, Ctrl+wheel distance"), 1);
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
    connect(&workbench.document, &Document::opened, this, &DiagramPanel::listChoices);
    connect(&workbench.selection, &Selection::corridorChanged, this, &DiagramPanel::showCorridor);
}

void DiagramPanel::listChoices() {
    const Scenario& scenario = workbench_.document.scenario();
    lines_ = corridorsOfLines(scenario);
    line_->clear();
    for (const LineCorridor& corridor : lines_) line_->addItem(qt(corridor.line));
    for (QComboBox* end : {from_, to_}) {
        end->clear();
        for (const StationId station : scenario.network.stations().ids())
            end->addItem(qt(scenario.network[station].label()), qulonglong{station.index()});
        end->model()->sort(0);
    }
}

void DiagramPanel::showCorridor() {
    const StationPath& corridor = workbench_.selection.corridor();
    if (corridor.empty()) return;
    from_->setCurrentIndex(from_->findData(qulonglong{corridor.front().index()}));
    to_->setCurrentIndex(to_->findData(qulonglong{corridor.back().index()}));
    const auto line = std::ranges::find(lines_, corridor, &LineCorridor::stations);
    line_->setCurrentIndex(line == lines_.end() ? -1 : static_cast<int>(line - lines_.begin()));
}

}  // namespace turnback::ui
