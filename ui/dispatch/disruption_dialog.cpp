#include "ui/dispatch/disruption_dialog.h"

#include <algorithm>

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QPushButton>

#include "engine/replay/durations.h"
#include "ui/common/text.h"
#include "ui/common/time_edit.h"
#include "ui/common/widgets.h"

namespace turnback::ui {
namespace {

std::vector<Time> departuresOnto(const Situation& situation, LinkId link) {
    std::vector<Time> departures;
    for (const Train& train : situation.scenario().trains) {
        for (std::size_t leg = 0; leg < train.legCount() && !train.isBus(); ++leg) {
            if (situation.linkOf(train, leg) == link) departures.push_back(train.calls[leg].departure);
        }
    }
    std::ranges::sort(departures);
    return departures;
}

/// As long as the last disruption, if there is one; else an hour from the selected time, or early in the link's day.
Disruption likelyDisruption(const Workbench& workbench, LinkId link) {
    if (const auto& others = workbench.document.scenario().disruptions; !others.empty()) {
        const Time start = std::max(others.back().start, workbench.document.situation().now());
        return others.back().end > start ? Disruption{link, start, others.back().end, 0, others.back().latestEnd}
                                         : Disruption{link, start, start + minutes(60)};
    }
    const std::vector<Time> departures = departuresOnto(workbench.document.situation(), link);
    const Time early = departures.empty() ? timeOfDay(7, 0) : departures[departures.size() / 6];
    const Time start = workbench.selection.time().value_or(early - early.time_since_epoch() % minutes(30));
    return {link, start, start + minutes(60)};
}

}  // namespace

void DisruptionDialog::add(Workbench& workbench, std::optional<LinkId> link, QWidget* parent) {
    if (workbench.document.scenario().network.links().empty()) return;
    openDialog(
        new DisruptionDialog(workbench, likelyDisruption(workbench, link.value_or(LinkId(0))), std::nullopt, parent));
}

void DisruptionDialog::edit(Workbench& workbench, std::size_t index, QWidget* parent) {
    openDialog(new DisruptionDialog(workbench, workbench.document.scenario().disruptions.at(index), index, parent));
}

DisruptionDialog::DisruptionDialog(Workbench& workbench, const Disruption& disruption, std::optional<std::size_t> index,
                                   QWidget* parent)
    : QDialog(parent),
      workbench_(workbench),
      index_(index),
      link_(new QComboBox),
      start_(new TimeEdit(disruption.start)),
      end_(new TimeEdit(disruption.end)),
      forecast_(makeChoice("Forecast", 28)),
      latestEnd_(new TimeEdit(disruption.latestEnd.value_or(disruption.end + (disruption.end - disruption.start)))),
      tracks_(new QComboBox),
      effect_(plainLabel({})) {
    setWindowTitle(index ? "Change disruption" : "Add disruption");
    const Network& network = workbench.document.scenario().network;
    for (const LinkId link : network.links().ids()) {
        if (network[link].tracks > 0)
            link_->addItem(qt(network.label(network[link].from, network[link].to)), qulonglong{link.index()});
    }
    link_->model()->sort(0);
    link_->setCurrentIndex(std::max(0, link_->findData(qulonglong{disruption.link.index()})));
    listTracks();
    listForecasts(disruption);
    tracks_->setCurrentIndex(std::min(disruption.tracksLeft, tracks_->count() - 1));

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    confirm_ = buttons->addButton("Find plans", QDialogButtonBox::AcceptRole);
    if (index)
        connect(buttons->addButton("&Remove", QDialogButtonBox::DestructiveRole), &QPushButton::clicked, this,
                [this] { apply("remove disruption", std::nullopt); });
    auto* form = new QFormLayout(this);
    for (const auto& [label, field] :
         std::initializer_list<std::pair<QString, QWidget*>>{{"Link", link_},
                                                             {"From", start_},
                                                             {"Until", end_},
                                                             {"End is", forecast_},
                                                             {"At worst until", latestEnd_},
                                                             {"State", tracks_}}) {
        field->setObjectName(label);
        form->addRow("&" + label, field);
    }
    form->addRow(effect_);
    form->addRow(buttons);
    confirm_->setDefault(true);
    start_->setFocus();
    start_->selectAll();

    connect(buttons, &QDialogButtonBox::accepted, this,
            [this] { apply(index_ ? "change disruption" : "add disruption", entered()); });
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(link_, &QComboBox::currentIndexChanged, this, &DisruptionDialog::listTracks);
    connect(link_, &QComboBox::currentIndexChanged, this, &DisruptionDialog::preview);
    for (const TimeEdit* edit : {end_, latestEnd_})
        connect(edit, &QSpinBox::valueChanged, this, &DisruptionDialog::preview);
    connect(start_, &QSpinBox::valueChanged, this, &DisruptionDialog::takeForecast);
    connect(forecast_, &QComboBox::currentIndexChanged, this, &DisruptionDialog::takeForecast);
    takeForecast();
}

Disruption DisruptionDialog::entered() const {
    return {LinkId(link_->currentData().toULongLong()), start_->time(), end_->time(), tracks_->currentIndex(),
            forecast_->currentIndex() > 0 ? std::optional(latestEnd_->time()) : std::nullopt};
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
    tracks_->clear();
    tracks_->addItem("Blocked");
    for (int left = 1; left < workbench_.document.scenario().network[entered().link].tracks; ++left) {
        tracks_->addItem(left == 1 ? "One track left, for both directions" : QString("%1 tracks left").arg(left));
    }
}

bool DisruptionDialog::changesThePast(const Disruption& disruption) const {
    const Situation& situation = workbench_.document.situation();
    const auto pastOf = [&](Disruption whole) {
        whole.end = std::min(whole.end, situation.now());
        whole.latestEnd.reset();
        return whole.start < situation.now() ? std::optional(whole) : std::nullopt;
    };
    return planInForceOf(situation) &&
           pastOf(disruption) != (index_ ? pastOf(situation.scenario().disruptions.at(*index_)) : std::nullopt);
}

void DisruptionDialog::preview() {
    const Disruption disruption = entered();
    const auto trains = std::ranges::count_if(departuresOnto(workbench_.document.situation(), disruption.link),
                                              [&](Time time) { return disruption.covers(time); });
    const bool isValid = disruption.start < disruption.end;
    const bool changesPast = changesThePast(disruption);
    const bool isWorstCaseLater = disruption.latestEnd.value_or(disruption.end) >= disruption.end;
    confirm_->setEnabled(isValid && !changesPast && isWorstCaseLater);
    if (!isWorstCaseLater) return effect_->setText("The worst case cannot be earlier than the forecast.");
    if (isValid && changesPast)
        return effect_->setText(QString("The plan in force has run until %1, and what lies before that cannot change.")
                                    .arg(clockText(workbench_.document.situation().now())));
    effect_->setText(
        isValid
            ? QString("%1 %2 planned over it in that time.").arg(trains).arg(trains == 1 ? "train is" : "trains are")
            : "It must end after it starts. After midnight, times go on as 24:00.");
}

void DisruptionDialog::apply(const QString& step, const std::optional<Disruption>& disruption) {
    std::vector<Disruption> disruptions = workbench_.document.scenario().disruptions;
    auto place =
        index_ ? disruptions.erase(disruptions.begin() + static_cast<std::ptrdiff_t>(*index_)) : disruptions.end();
    if (disruption) disruptions.insert(place, *disruption);
    if (disruptions != workbench_.document.scenario().disruptions)
        workbench_.document.setDisruptions(step, disruptions);
    if (!disruptions.empty() && workbench_.searcher.result() == nullptr) workbench_.searcher.start();
    accept();
}

}  // namespace turnback::ui
