#include "ui/dispatch/extra_dialog.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QPushButton>

#include "engine/dispatch/extras.h"
#include "engine/rules/units.h"
#include "ui/common/station_choice.h"
#include "ui/common/text.h"
#include "ui/common/time_edit.h"
#include "ui/common/widgets.h"

namespace turnback::ui {

ExtraDialog::ExtraDialog(Workbench& workbench, Mode mode, QWidget* parent)
    : QDialog(parent),
      workbench_(workbench),
      mode_(mode),
      lines_(corridorsOfLines(workbench.document.scenario())),
      line_(new QComboBox),
      from_(new QComboBox),
      to_(new QComboBox),
      departure_(new TimeEdit({})),
      trips_(new QSpinBox),
      outcome_(plainLabel({})) {
    const bool isBus = mode == Mode::Bus;
    const Situation& situation = workbench.document.situation();
    workbench.selection.holdPlan(workbench.selection.report()->plan);
    setWindowTitle(isBus ? "Add a bus shuttle" : "Add an extra train");
    for (const LineCorridor& corridor : lines_) line_->addItem(qt(corridor.line));
    for (QComboBox* end : {from_, to_}) listStations(*end, situation.network());
    const Time ready = situation.now() + (isBus ? situation.settings().busLead : situation.settings().trainLead);
    departure_->setTime(std::max(ready, workbench.selection.time().value_or(ready)));
    trips_->setRange(1, 99);
    trips_->setValue(4);
    outcome_->setMinimumSize(340, 3 * fontMetrics().height());
    outcome_->setObjectName("Outcome");

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    confirm_ = buttons->addButton("Add", QDialogButtonBox::AcceptRole);
    auto* form = new QFormLayout(this);
    const auto addField = [&](QString label, QWidget* field, bool applies = true) {
        form->addRow(label, field);
        form->setRowVisible(field, applies);
        field->setObjectName(label.remove('&'));
    };
    addField("&Line", line_, !isBus);
    addField("&From", from_);
    addField("&To", to_);
    addField("L&eaves", departure_);
    addField("T&rips", trips_, isBus);
    form->addRow(outcome_);
    form->addRow(buttons);
    confirm_->setDefault(true);

    suggestRoute();
    connect(line_, &QComboBox::currentIndexChanged, this, &ExtraDialog::suggestRoute);
    for (const QComboBox* choice : {line_, from_, to_})
        connect(choice, &QComboBox::currentIndexChanged, this, &ExtraDialog::preview);
    for (const QSpinBox* number : {static_cast<QSpinBox*>(departure_), trips_})
        connect(number, &QSpinBox::valueChanged, this, &ExtraDialog::preview);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(buttons, &QDialogButtonBox::accepted, this, [this, isBus] {
        if (workbench_.editor.edit(isBus ? "add a bus" : "add an extra train", {}, edit(), obstacle())) accept();
    });
    preview();
}

// A bus over the disruption; a train along its line.
void ExtraDialog::suggestRoute() {
    const Scenario& scenario = workbench_.document.scenario();
    if (mode_ == Mode::Bus && !scenario.disruptions.empty()) {
        const Link& link = scenario.network[scenario.disruptions.front().link];
        chooseStation(*from_, link.from);
        chooseStation(*to_, link.to);
    } else if (line_->currentIndex() >= 0) {
        const StationPath& stations = lines_.at(static_cast<std::size_t>(line_->currentIndex())).stations;
        chooseStation(*from_, stations.front());
        chooseStation(*to_, stations.back());
    }
}

StationPath ExtraDialog::route() const {
    const Network& network = workbench_.document.scenario().network;
    return quickestRoute(network, stationIn(*from_), stationIn(*to_), [&](const Network::Neighbour& next) {
        return mode_ == Mode::Bus || network[next.link].tracks > 0;
    });
}

DeskEditor::Edit ExtraDialog::edit() const {
    return [mode = mode_, line = line_->currentText().toStdString(), way = route(), departure = departure_->time(),
            trips = trips_->value()](const Situation& situation, Plan& plan) {
        return (mode == Mode::Bus ? addBusShuttle(situation, plan, way, departure, trips)
                                  : addExtraTrain(situation, plan, line, way, departure)) != nullptr;
    };
}

QString ExtraDialog::obstacle() const {
    const PlanReport& report = *workbench_.selection.report();
    const std::string line = line_->currentText().toStdString();
    if (route().size() < 2) return "Choose two stations with a way between them.";
    if (mode_ == Mode::Bus && busesLeft(*report.situation, *report.plan) <= 0)
        return "Every bus is in use in this plan.";
    if (mode_ == Mode::Train && reservesLeft(*report.situation, *report.plan, line) <= 0)
        return "Every reserve of this line is in use in this plan.";
    if (mode_ == Mode::Train && reserveModel(*report.situation, line, stationIn(*from_)) == nullptr) {
        return "No reserve of this line stands there. Reserves are at yards, and where the line's trains start.";
    }
    return "It would run past the end of the service day.";
}

void ExtraDialog::preview() {
    const PlanReport& report = *workbench_.selection.report();
    Plan trial = *report.plan;
    const bool isPossible = edit()(*report.situation, trial);
    confirm_->setEnabled(isPossible);
    if (!isPossible) return outcome_->setText(obstacle());
    const Train& extra = trial.trains.back();
    outcome_->setText(
        QString("%1 runs from %2 until %3, with room for %4.%5")
            .arg(qt(extra.name), clockText(extra.calls.front().departure), clockText(extra.calls.back().arrival),
                 countText(extra.capacity),
                 extra.calls.front().departure > departure_->time() ? " It cannot be ready sooner." : ""));
}

}  // namespace turnback::ui
