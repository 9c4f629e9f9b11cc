#include "ui/dispatch/disruption_dialog.h"

#include <algorithm>

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>

#include "engine/replay/durations.h"
#include "ui/common/station_choice.h"
#include "ui/common/text.h"
#include "ui/common/time_edit.h"
#include "ui/common/widgets.h"

namespace turnback::ui {
namespace {

/// It lasts as long as the last disruption, if there is one. Otherwise it lasts an hour from the selected time, or from
/// early in the link's day.
Disruption likelyDisruption(const Workbench& workbench, LinkId link) {
    if (const auto& others = workbench.document.scenario().disruptions; !others.empty()) {
        const Time start = std::max(others.back().start, workbench.document.situation().now());
        return others.back().end > start ? Disruption{link, start, others.back().end, 0, others.back().latestEnd}
                                         : Disruption{link, start, start + minutes(60)};
    }
    const std::span<const PlannedLeg> legs = workbench.document.situation().plannedLegsOn(link);
    const Time early = legs.empty() ? timeOfDay(7, 0) : legs[legs.size() / 6].departure;
    const Time start = workbench.selection.time().value_or(early - early.time_since_epoch() % minutes(30));
    return {link, start, start + minutes(60)};
}

}  // namespace

void DisruptionDialog::add(Workbench& workbench, const StationPath& stretch, QWidget* parent) {
    const Network& network = workbench.document.scenario().network;
    if (network.links().empty()) return;
    const LinkId first = stretch.size() > 1 ? network.linkBetween(stretch[0], stretch[1]) : LinkId(0);
    openDialog(new DisruptionDialog(workbench, {stretch, {}, likelyDisruption(workbench, first)}, parent));
}

void DisruptionDialog::edit(Workbench& workbench, std::size_t index, QWidget* parent) {
    const Scenario& scenario = workbench.document.scenario();
    for (detail::Stretch& stretch : detail::stretchesOf(scenario.network, scenario.disruptions)) {
        if (std::ranges::count(stretch.positions, index) > 0)
            return openDialog(new DisruptionDialog(workbench, std::move(stretch), parent));
    }
}

DisruptionDialog::DisruptionDialog(Workbench& workbench, detail::Stretch stretch, QWidget* parent)
    : QDialog(parent),
      workbench_(workbench),
      stretch_(std::move(stretch)),
      from_(makeChoice("Between", 28)),
      to_(makeChoice("And", 28)),
      start_(new TimeEdit(stretch_.first.start)),
      end_(new TimeEdit(stretch_.first.end)),
      forecast_(makeChoice("Forecast", 28)),
      latestEnd_(new TimeEdit(
          stretch_.first.latestEnd.value_or(stretch_.first.end + (stretch_.first.end - stretch_.first.start)))),
      tracks_(new QComboBox),
      effect_(plainLabel({})) {
    const bool isNew = stretch_.positions.empty();
    setWindowTitle(isNew ? "Report a disruption" : "Change the disruption");
    for (QComboBox* end : {from_, to_}) {
        listStations(*end, workbench.document.scenario().network);
        allowTyping(*end);
        end->lineEdit()->setPlaceholderText("Type a station's name");
        end->setCurrentIndex(-1);
        if (!stretch_.stations.empty())
            chooseStation(*end, end == from_ ? stretch_.stations.front() : stretch_.stations.back());
    }
    listTracks();
    listForecasts(stretch_.first);
    tracks_->setCurrentIndex(std::min(stretch_.first.tracksLeft, tracks_->count() - 1));
    effect_->setObjectName("Effect");
    effect_->setMinimumHeight(3 * fontMetrics().height());

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    confirm_ = buttons->addButton("Find plans", QDialogButtonBox::AcceptRole);
    if (!isNew)
        connect(buttons->addButton("&Remove", QDialogButtonBox::DestructiveRole), &QPushButton::clicked, this,
                [this] { apply("remove disruption", {}); });
    auto* form = new QFormLayout(this);
    for (const auto& [label, field] : std::initializer_list<std::pair<QString, QWidget*>>{{"Between", from_},
                                                                                          {"And", to_},
                                                                                          {"State", tracks_},
                                                                                          {"From", start_},
                                                                                          {"Until", end_},
                                                                                          {"End is", forecast_},
                                                                                          {"Worst case", latestEnd_}}) {
        field->setObjectName(label);
        form->addRow("&" + label, field);
    }
    form->addRow(effect_);
    form->addRow(buttons);
    confirm_->setDefault(true);
    stretch_.stations.empty() ? from_->setFocus() : start_->setFocus();
    start_->selectAll();

    connect(buttons, &QDialogButtonBox::accepted, this,
            [this, isNew] { apply(isNew ? "add disruption" : "change disruption", entered()); });
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    for (const QComboBox* end : {from_, to_}) {
        connect(end, &QComboBox::currentTextChanged, this, &DisruptionDialog::listTracks);
        connect(end, &QComboBox::currentTextChanged, this, &DisruptionDialog::preview);
    }
    for (const TimeEdit* edit : {end_, latestEnd_})
        connect(edit, &QSpinBox::valueChanged, this, &DisruptionDialog::preview);
    connect(start_, &QSpinBox::valueChanged, this, &DisruptionDialog::takeForecast);
    connect(forecast_, &QComboBox::currentIndexChanged, this, &DisruptionDialog::takeForecast);
    takeForecast();
}

std::vector<LinkId> DisruptionDialog::links() const {
    const Network& network = workbench_.document.scenario().network;
    const std::optional<StationId> from = typedStationIn(*from_, network);
    const std::optional<StationId> to = typedStationIn(*to_, network);
    if (!from || !to || from == to) return {};
    const StationPath& given = stretch_.stations;
    // A stretch that was given need not be the quickest way between its ends.
    if (!given.empty() && from == given.front() && to == given.back()) {
        std::vector<LinkId> own;
        for (std::size_t next = 1; next < given.size(); ++next)
            own.push_back(network.linkBetween(given[next - 1], given[next]));
        if (std::ranges::all_of(own, [&](LinkId link) { return network[link].tracks > 0; })) return own;
    }
    return linksBetween(network, *from, *to);
}

std::vector<Disruption> DisruptionDialog::entered() const {
    std::vector<Disruption> disruptions = disruptionsOn(workbench_.document.scenario().network, links(), start_->time(),
                                                        end_->time(), std::max(0, tracks_->currentIndex()));
    for (Disruption& disruption : disruptions) {
        if (forecast_->currentIndex() > 0) disruption.latestEnd = latestEnd_->time();
    }
    return disruptions;
}

// An unknown end carries its median and its long duration, in minutes.
void DisruptionDialog::listForecasts(const Disruption& disruption) {
    forecast_->addItems({"certain", "a forecast"});
    const auto addUnknown = [&](const QString& text, const detail::Durations& durations) {
        forecast_->addItem(
            QString("%1; half are over in %2").arg(text, qt(formatSpan(durations.median))),
            QPoint(static_cast<int>(inMinutes(durations.median)), static_cast<int>(inMinutes(durations.longest))));
    };
    addUnknown("unknown", detail::kUsualDurations);
    for (const auto& [cause, durations] : detail::durationsByCause(workbench_.document.state().training->incidents))
        addUnknown("unknown: " + qt(cause), durations);
    forecast_->setToolTip(plainToolTip(
        "If the end is not certain, plans are recommended by their expected result. \"Until\" is then the median "
        "forecast, "
        "and one time in ten it lasts beyond the worst case. An unknown end is taken from the incidents of that cause "
        "under Replay, or else from the Dutch disruptions of 2024."));
    forecast_->setCurrentIndex(disruption.latestEnd ? 1 : 0);
}

void DisruptionDialog::takeForecast() {
    const QVariant durations = forecast_->currentData();
    if (durations.isValid()) {
        end_->setTime(start_->time() + minutes(durations.toPoint().x()));
        latestEnd_->setTime(start_->time() + minutes(durations.toPoint().y()));
    }
    end_->setEnabled(!durations.isValid());
    latestEnd_->setEnabled(forecast_->currentIndex() == 1);
    preview();
}

void DisruptionDialog::listTracks() {
    int most = 1;
    for (const LinkId link : links()) most = std::max(most, workbench_.document.scenario().network[link].tracks);
    const int chosen = tracks_->currentIndex();
    tracks_->clear();
    tracks_->addItem("Blocked");
    for (int left = 1; left < most; ++left)
        tracks_->addItem(left == 1 ? "One track left, for both directions" : QString("%1 tracks left").arg(left));
    tracks_->setCurrentIndex(chosen > 0 && chosen < most ? chosen : 0);
}

bool DisruptionDialog::changesThePast(const std::vector<Disruption>& disruptions) const {
    const Situation& situation = workbench_.document.situation();
    const auto pastOf = [&](std::vector<Disruption> all) {
        std::erase_if(all, [&](const Disruption& one) { return one.start >= situation.now(); });
        for (Disruption& one : all) one = {one.link, one.start, std::min(one.end, situation.now()), one.tracksLeft};
        std::ranges::sort(all, {}, &Disruption::link);
        return all;
    };
    std::vector<Disruption> before;
    for (const std::size_t position : stretch_.positions)
        before.push_back(situation.scenario().disruptions.at(position));
    return planInForceOf(situation) && pastOf(disruptions) != pastOf(before);
}

QString DisruptionDialog::faultOf(const std::vector<Disruption>& disruptions) const {
    const Situation& situation = workbench_.document.situation();
    for (const QComboBox* end : {from_, to_}) {
        if (end->currentText().trimmed().isEmpty()) return "Name the stations at the two ends.";
        if (!typedStationIn(*end, situation.network()))
            return QString("No station is called \"%1\".").arg(end->currentText());
    }
    if (disruptions.empty()) return "Name two different stations that are joined by rail.";
    const Disruption& first = disruptions.front();
    if (first.latestEnd.value_or(first.end) < first.end) return "The worst case cannot be earlier than the forecast.";
    if (first.end <= first.start) return "It must end after it starts. After midnight, times go on as 24:00.";
    if (!changesThePast(disruptions)) return {};
    return QString("The plan in force has run until %1, and what lies before that cannot change.")
        .arg(clockText(situation.now()));
}

void DisruptionDialog::preview() {
    const Situation& situation = workbench_.document.situation();
    const std::vector<Disruption> disruptions = entered();
    const QString fault = faultOf(disruptions);
    confirm_->setEnabled(fault.isEmpty());
    if (!fault.isEmpty()) return effect_->setText(fault);
    std::set<TrainId> trains;
    StationId station = typedStationIn(*from_, situation.network()).value();
    QStringList names{qt(situation.network()[station].label())};
    for (const Disruption& disruption : disruptions) {
        station = situation.network()[disruption.link].otherEnd(station);
        names << qt(situation.network()[station].label());
        for (const PlannedLeg& leg : situation.plannedLegsOn(disruption.link)) {
            if (disruption.covers(leg.departure)) trains.insert(leg.train);
        }
    }
    effect_->setText(
        QString("%1\n%2 %3 planned over it in that time.")
            .arg(names.join(" – "), QString::number(trains.size()), trains.size() == 1 ? "train is" : "trains are"));
}

void DisruptionDialog::apply(const QString& step, const std::vector<Disruption>& replacement) {
    const std::vector<Disruption>& all = workbench_.document.scenario().disruptions;
    const std::size_t place = stretch_.positions.empty() ? all.size() : std::ranges::min(stretch_.positions);
    std::vector<Disruption> disruptions;
    for (std::size_t position = 0; position <= all.size(); ++position) {
        if (position == place) disruptions.insert(disruptions.end(), replacement.begin(), replacement.end());
        if (position < all.size() && std::ranges::count(stretch_.positions, position) == 0)
            disruptions.push_back(all[position]);
    }
    if (disruptions != workbench_.document.scenario().disruptions)
        workbench_.document.setDisruptions(step, disruptions);
    if (!disruptions.empty() && workbench_.searcher.result() == nullptr) workbench_.searcher.start();
    accept();
}

}  // namespace turnback::ui
