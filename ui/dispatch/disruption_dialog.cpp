#include "ui/dispatch/disruption_dialog.h"

#include <algorithm>

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QPushButton>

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
        return {link, start, others.back().end > start ? others.back().end : start + minutes(60)};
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
    tracks_->setCurrentIndex(std::min(disruption.tracksLeft, tracks_->count() - 1));

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    confirm_ = buttons->addButton("Find plans", QDialogButtonBox::AcceptRole);
    if (index)
        connect(buttons->addButton("&Remove", QDialogButtonBox::DestructiveRole), &QPushButton::clicked, this,
                [this] { apply("remove disruption", std::nullopt); });
    auto* form = new QFormLayout(this);
    for (const auto& [label, field] : std::initializer_list<std::pair<QString, QWidget*>>{
             {"Link", link_}, {"From", start_}, {"Until", end_}, {"State", tracks_}}) {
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
    for (const TimeEdit* edit : {start_, end_})
        connect(edit, &QSpinBox::valueChanged, this, &DisruptionDialog::preview);
    preview();
}

Disruption DisruptionDialog::entered() const {
    return {LinkId(link_->currentData().toULongLong()), start_->time(), end_->time(), tracks_->currentIndex()};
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
    confirm_->setEnabled(isValid && !changesPast);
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
