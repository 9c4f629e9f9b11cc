#include "ui/setup/line_dialog.h"

#include <QCheckBox>
#include <QFormLayout>
#include <QLineEdit>

#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/common/time_edit.h"
#include "ui/setup/sheets.h"
#include "ui/setup/station_list.h"

namespace turnback::ui {
namespace {

const setup::RegularLine kUsual;

QSpinBox* makeNumber(const QString& name, std::pair<int, int> range, int value, const QString& unit) {
    auto* box = new QSpinBox;
    box->setObjectName(name);
    box->setRange(range.first, range.second);
    box->setValue(value);
    box->setSuffix(unit);
    return box;
}

QString freeLineName(const Scenario& scenario) {
    int number = 1;
    while (std::ranges::count(scenario.trains, "L" + std::to_string(number), &Train::line) > 0) ++number;
    return QString("L%1").arg(number);
}

}  // namespace

LineDialog::LineDialog(SetupDesk& desk)
    : EditDialog(desk, "Add a line", "add a line"),
      name_(new QLineEdit(freeLineName(desk.scenario()))),
      stations_(new StationList(desk.scenario().network, {})),
      stopsEverywhere_(new QCheckBox("Stop at the stations &between too")),
      isBus_(new QCheckBox("Run by b&us")),
      first_(new TimeEdit(kUsual.first)),
      last_(new TimeEdit(kUsual.last)),
      interval_(makeNumber("Interval", {1, 1440}, kUsual.interval / minutes(1), " min")),
      backAfter_(makeNumber("Trains back", {-1, 1440}, 0, " min after the trains out")),
      dwell_(makeNumber("Time at a stop", {0, 3600}, kUsual.dwell.count(), " s")),
      capacity_(makeNumber("Capacity", {1, kMostPlaces}, kUsual.capacity, " passengers")) {
    name_->setObjectName("Name of the line");
    stopsEverywhere_->setChecked(true);
    backAfter_->setSpecialValueText("None");
    form().addRow("&Name", name_);
    form().addRow("From, via, to", stations_);
    form().addRow({}, stopsEverywhere_);
    form().addRow({}, isBus_);
    form().addRow("&First train", first_);
    form().addRow("&Last train", last_);
    form().addRow("&Every", interval_);
    form().addRow("T&rains back", backAfter_);
    form().addRow("Time at a &stop", dwell_);
    form().addRow("Ca&pacity", capacity_);
    setChange([this](setup::Revision& revision) { setup::addLine(revision, line()); });
    const auto refresh = [this, &desk] { preview(desk.scenario().network); };
    connect(stations_, &StationList::changed, this, refresh);
    for (const QCheckBox* box : findChildren<QCheckBox*>()) connect(box, &QCheckBox::toggled, this, refresh);
    for (const QSpinBox* box : findChildren<QSpinBox*>()) connect(box, &QSpinBox::valueChanged, this, refresh);
    refresh();
    name_->setFocus();
    name_->selectAll();
}

setup::RegularLine LineDialog::line() const {
    return {.name = name_->text().trimmed().toStdString(),
            .stations = stations_->stations(),
            .stopsEverywhere = stopsEverywhere_->isChecked(),
            .first = first_->time(),
            .last = last_->time(),
            .interval = minutes(interval_->value()),
            .backAfter = backAfter_->value() < 0 ? std::nullopt : std::optional(minutes(backAfter_->value())),
            .dwell = Seconds(dwell_->value()),
            .capacity = capacity_->value(),
            .mode = isBus_->isChecked() ? Mode::Bus : Mode::Train};
}

void LineDialog::preview(const Network& network) {
    const setup::RegularLine chosen = line();
    if (chosen.stations.size() < 2) return tell("Add its two ends, and between them any stations that decide its way.");
    try {
        const Train pattern = setup::patternOf(network, chosen);
        const int trains = chosen.last < chosen.first ? 0 : (chosen.last - chosen.first) / chosen.interval + 1;
        tell(QString("%1 trains %2, with %3 stops in %4.")
                 .arg(trains)
                 .arg(chosen.backAfter ? "each way" : "one way")
                 .arg(std::ranges::count(pattern.calls, true, &Call::stop))
                 .arg(qt(formatSpan(pattern.calls.back().arrival - chosen.first))));
    } catch (const setup::Refusal& refusal) {
        tell(qt(refusal.what()), true);
    }
}

}  // namespace turnback::ui
