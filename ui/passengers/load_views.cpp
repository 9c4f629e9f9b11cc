#include "ui/passengers/load_views.h"

#include <algorithm>

#include <QBoxLayout>
#include <QComboBox>
#include <QLineEdit>

#include "ui/common/meanings.h"
#include "ui/common/record_table.h"
#include "ui/common/text.h"
#include "ui/common/time_slider.h"
#include "ui/diagram/diagram_view.h"
#include "ui/map/map_view.h"

namespace turnback::ui {
namespace {

/// To either side of the slider's time, so that an hourly line is on the map half of the time and more.
constexpr Seconds kReach = minutes(15);

auto loadsAround(const FlowStudy& study, const Flows& flows, Time time) {
    return linkLoadsOf(study.situation().network(), flows, time - kReach, time + kReach);
}

MapTraffic trafficOf(const FlowStudy& study, Time time, const LoadColours& colours, bool showsChange) {
    const Network& network = study.situation().network();
    const auto loads = loadsAround(study, study.plan.flows, time);
    const auto usual = loadsAround(study, study.normal.flows, time);
    MapTraffic traffic{.key = colours.key(), .time = time};
    double most = 1;
    for (const LinkId link : network.links().ids()) {
        for (const std::size_t way : {0U, 1U}) {
            const auto [passengers, room] = loads[link].at(way);
            const double usually = usual[link].at(way).passengers;
            const double capacity = showsChange ? std::max(room, usual[link].at(way).capacity) : room;
            if (capacity == 0) continue;
            const StationId from = way == 0 ? network[link].from : network[link].to;
            const double size = showsChange ? std::abs(passengers - usually) : passengers;
            traffic.streams.push_back(
                {from, network[link].otherEnd(from), colours.penFor(passengers, capacity, usually).color(), size});
            most = std::max(most, size);
        }
    }
    for (MapTraffic::Stream& stream : traffic.streams) stream.size /= most;
    return traffic;
}

QString tipOf(const FlowStudy& study, Time time, LinkId id) {
    const Link& link = study.situation().network()[id];
    const auto loads = loadsAround(study, study.plan.flows, time)[id];
    const auto usual = loadsAround(study, study.normal.flows, time)[id];
    QString tip =
        QString("Trains under way %1–%2").arg(clockText(std::max(Time(), time - kReach)), clockText(time + kReach));
    for (const std::size_t way : {0U, 1U}) {
        const StationId from = way == 0 ? link.from : link.to;
        tip += QString("\n%1 → %2: %3 passengers in %4 places; normally %5")
                   .arg(study.nameOf(from), study.nameOf(link.otherEnd(from)), countText(loads.at(way).passengers),
                        countText(loads.at(way).capacity), countText(usual.at(way).passengers));
    }
    return tip;
}

}  // namespace

LoadMapPanel::LoadMapPanel(FlowDesk& desk) : Panel("Loads"), view_(new MapView(desk.workbench(), "Load map")) {
    QComboBox* basis = makeChoice("Colour by", 14);
    basis->addItems({"Load", "Change in load"});
    basis->setToolTip("What the map and the diagram are coloured by, as a share of capacity");
    auto* slider = new TimeSlider("Time of the loads");
    addControl(new ElidedLabel("Within 15 min of the time"), 1);
    addControl(basis);
    addBody(view_);
    addBody(slider, 0);

    view_->showTraffic(
        [&desk](const Theme& theme) {
            if (!desk.study()) return MapTraffic();
            return trafficOf(*desk.study(), desk.time(), {desk.basis(), theme},
                             desk.basis() == LoadColours::Basis::Change);
        },
        [&desk](LinkId link) { return desk.study() ? tipOf(*desk.study(), desk.time(), link) : QString(); });
    connect(basis, &QComboBox::activated, &desk,
            [&desk](int index) { desk.setBasis(static_cast<LoadColours::Basis>(index)); });
    connect(slider, &TimeSlider::moved, &desk.workbench().selection, &Selection::setTime);
    connect(&desk, &FlowDesk::viewChanged, this, [this, &desk, slider] {
        if (desk.study()) slider->setRange(desk.study()->first, desk.study()->last);
        slider->setTime(desk.time());
        view_->update();
    });
}

void showLoadsIn(DiagramView& view, FlowDesk& desk) {
    view.showPassengers([&desk](const PlanReport& report, const Theme& theme) -> std::optional<DiagramPassengers> {
        const FlowStudy* study = desk.study().get();
        if (study == nullptr || study->report->plan != report.plan) return std::nullopt;
        const LoadColours colours(desk.basis(), theme);
        const auto penFor = [study, colours](std::size_t index, std::size_t leg) {
            const Train& train = *study->plan.flows.timetable[index];
            return colours.penFor(study->plan.flows.assignment.loads[index][leg], train.capacityOn(leg),
                                  normalLoadOn(study->normal.flows, train, leg));
        };
        return DiagramPassengers{penFor, &study->plan.flows.assignment.loads, colours.key(), desk.journeys()};
    });
    QObject::connect(&desk, &FlowDesk::viewChanged, &view, [&view] { view.update(); });
}

FullestTrains::FullestTrains(FlowDesk& desk)
    : FlowPane(desk), table_(new RecordTable("Fullest trains")), search_(new QLineEdit) {
    search_->setObjectName("Find a train");
    search_->setPlaceholderText("Find a train");
    search_->setClearButtonEnabled(true);
    table_->addControl(search_);
    stackIn(*this, {{table_, 1}});
    const auto choose = [this](std::size_t record) {
        if (shown() == nullptr || record >= listed_.size()) return;
        const auto [train, leg] = listed_[record];
        selection().focusOn(train->name, train->calls[leg].station, train->calls[leg].departure);
    };
    connect(table_, &RecordTable::chosen, this, choose);
    connect(search_, &QLineEdit::returnPressed, this, [choose] { choose(0); });
    connect(search_, &QLineEdit::textChanged, this, [this] {
        if (shown() != nullptr) fill(*shown());
    });
    connect(&selection(), &Selection::focusChanged, this, &FullestTrains::markSelected);
}

void FullestTrains::fill(const FlowStudy& study) {
    using enum Records::Format;
    Records records{{{"Train"},
                     {"From", Text, "Where it is at its fullest"},
                     {"At", Clock},
                     {"Load", Percent, "Of its capacity"},
                     {"Refused", Count, QString(kMeaningOfRefused) + " This is the total of its run."}}};
    const Situation& situation = study.situation();
    const QString wanted = search_->text().simplified();
    listed_.clear();
    const auto add = [&](const Train& train, std::size_t leg, const QString& place, const Records::Cell& load,
                         double refused) {
        const QString label = qt(situation.label(train));
        if (!label.contains(wanted, Qt::CaseInsensitive)) return;
        listed_.emplace_back(&train, leg);
        records.rows.push_back({label, place, train.calls[leg].departure, load, refused});
    };
    for (const PeakLoad& peak : study.fullest) {
        const Train& train = *study.plan.flows.timetable[peak.train];
        add(train, peak.leg, study.nameOf(train.calls[peak.leg].station), 100 * peak.share, peak.refused);
    }
    for (const Train& piece : study.report->plan->trains) {
        if (piece.calls.empty() && piece.original) add(situation.originalOf(piece), 0, "Cancelled", {}, 0);
    }
    table_->setRecords(std::move(records));
    markSelected();
}

void FullestTrains::markSelected() {
    if (shown() == nullptr) return;
    const auto found =
        std::ranges::find_if(listed_, [&](const auto& row) { return row.first->name == selection().train(); });
    table_->select(static_cast<std::size_t>(found - listed_.begin()));
}

}  // namespace turnback::ui
