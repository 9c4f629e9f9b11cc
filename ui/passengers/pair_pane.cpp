#include "ui/passengers/pair_pane.h"

#include <algorithm>
#include <set>

#include <QAction>
#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QToolButton>

#include "engine/model/corridor.h"
#include "ui/common/record_table.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/passengers/heat_map.h"

namespace turnback::ui {
namespace {

using Cell = Records::Cell;
using enum Records::Format;

constexpr std::array kUnits{"hours", "minutes per passenger", "passengers"};

double figureOf(const OdFlow& flow, int figure) {
    return figure == 0 ? flow.delayMinutes / 60 : figure == 1 ? flow.delayMinutes / flow.passengers : flow.gaveUp;
}

JourneyTrace traceOf(const FlowStudy& study, const Journey& journey, bool inNormalService, bool withFirstWait) {
    const Timetable& timetable = (inNormalService ? study.normal : study.plan).flows.timetable;
    const DemandRow& row = study.situation().scenario().demand[journey.demandRow];
    JourneyTrace trace{{}, inNormalService, journey.gaveUp.has_value()};
    for (const Ride& ride : journey.rides) {
        const std::vector<Call>& calls = timetable[ride.train]->calls;
        for (std::size_t call = ride.boardCall; call < ride.alightCall; ++call)
            trace.waypoints.insert(trace.waypoints.end(), {{calls[call].station, calls[call].departure},
                                                           {calls[call + 1].station, calls[call + 1].arrival}});
    }
    if (trace.waypoints.empty() || (withFirstWait && trace.waypoints.front().time > row.desiredDeparture))
        trace.waypoints.insert(trace.waypoints.begin(), {row.origin, row.desiredDeparture});
    if (journey.gaveUp) trace.waypoints.push_back({journey.gaveUp->station, journey.gaveUp->time});
    return trace;
}

/// "07:52 by S2 12215, S4 12411".
QString wordsOf(const FlowStudy& study, const Flows& flows, const Journey& journey) {
    QStringList trains;
    for (const Ride& ride : journey.rides) trains << qt(study.situation().label(*flows.timetable[ride.train]));
    if (journey.gaveUp)
        return trains.isEmpty() ? "Give up"
                                : "Give up at " + study.nameOf(journey.gaveUp->station) + " after " + trains.join(", ");
    return clockText(flows.timetable[journey.rides.back().train]->calls[journey.rides.back().alightCall].arrival) +
           " by " + trains.join(", ");
}

}  // namespace

PairPane::PairPane(FlowDesk& desk)
    : FlowPane(desk),
      figure_(makeChoice("Figure of the heat map", 16)),
      againstNormal_(new QCheckBox("Less that of normal service")),
      heatMap_(new HeatMap),
      table_(new RecordTable("Pairs and journeys")),
      back_(new QAction("All pairs", this)) {
    figure_->addItems({"Delay in all", "Delay per passenger", "Giving up"});
    againstNormal_->setChecked(true);
    auto* back = new QToolButton;
    back->setDefaultAction(back_);
    table_->addControl(back);
    stackIn(*this, {{rowOf({figure_, againstNormal_}), 0}, {heatMap_, 3}, {table_, 2}});

    connect(figure_, &QComboBox::activated, this, &PairPane::refill);
    connect(againstNormal_, &QCheckBox::toggled, this, &PairPane::refill);
    connect(heatMap_, &HeatMap::chosen, this, &PairPane::choose);
    connect(back_, &QAction::triggered, this, [this] { choose(std::nullopt); });
    connect(&desk.workbench().document, &Document::railwayChanged, this, [this] { trip_.reset(); });
    // Queued, since choosing a pair replaces the rows that the table is still selecting in.
    connect(table_, &RecordTable::chosen, this, [this](std::size_t record) {
        if (shown() == nullptr) return;
        if (!trip_)
            return static_cast<void>(QMetaObject::invokeMethod(
                this, [this, trip = trips_.at(record)] { choose(trip); }, Qt::QueuedConnection));
        draw(std::span(fates_).subspan(record, 1));
        selection().setTime(shown()->situation().scenario().demand[fates_[record].plan->demandRow].desiredDeparture);
    });
}

void PairPane::fill(const FlowStudy& study) {
    showHeat(study);
    heatMap_->select(trip_);
    back_->setEnabled(trip_.has_value());
    fates_.clear();
    trip_ ? listJourneys(study) : listPairs(study);
    draw(fates_);
}

void PairPane::showEvent(QShowEvent* event) {
    FlowPane::showEvent(event);
    if (shown() != nullptr) draw(fates_);
}

void PairPane::hideEvent(QHideEvent* /*event*/) {
    if (!desk().journeys().empty()) desk().setJourneys({});
}

void PairPane::choose(std::optional<OdPair> trip) {
    if (shown() == nullptr) return;
    trip_ = trip;
    if (trip) selection().setCorridor(corridorBetween(shown()->situation().network(), trip->first, trip->second));
    refill();
}

void PairPane::showHeat(const FlowStudy& study) {
    const int figure = figure_->currentIndex();
    againstNormal_->setEnabled(!study.isNormal());
    figure_->setToolTip(plainToolTip("Delay: " + study.meaningOfDelay()));
    HeatMap::Content content{.unit = kUnits.at(static_cast<std::size_t>(figure))};
    for (const Station& station : study.situation().network().stations()) {
        content.codes.add(qt(station.code));
        content.names.add(qt(station.label()));
    }
    const bool subtracts = againstNormal_->isChecked() && !study.isNormal();
    for (const auto& [trip, flow] : study.plan.trips)
        content.figures[trip] =
            figureOf(flow, figure) - (subtracts ? figureOf(study.normal.trips.at(trip), figure) : 0);
    trips_.clear();
    for (const auto& entry : content.figures) trips_.push_back(entry.first);
    std::ranges::stable_sort(trips_, std::greater(), [&](const OdPair& trip) { return content.figures[trip]; });
    heatMap_->setContent(std::move(content));
}

void PairPane::listPairs(const FlowStudy& study) {
    Records records{{{"From"},
                     {"To"},
                     {"All", Count, "Passengers"},
                     {"Delay, h", Tenths, study.meaningOfDelay()},
                     {"Normal, h", Tenths, "The delay in normal service"},
                     {"Give up", Count},
                     {"Normal", Count, "Giving up in normal service"}}};
    for (const OdPair& trip : trips_) {
        const OdFlow& flow = study.plan.trips.at(trip);
        const OdFlow& usual = study.normal.trips.at(trip);
        records.rows.push_back({study.nameOf(trip.first), study.nameOf(trip.second), flow.passengers,
                                flow.delayMinutes / 60, usual.delayMinutes / 60, flow.gaveUp, usual.gaveUp});
    }
    table_->setTitle("Pairs; click one for its journeys");
    table_->setRecords(std::move(records));
}

void PairPane::listJourneys(const FlowStudy& study) {
    const std::vector<DemandRow>& demand = study.situation().scenario().demand;
    const auto isOnTrip = [&](const Journey& journey) {
        return OdPair(demand[journey.demandRow].origin, demand[journey.demandRow].destination) == trip_;
    };
    std::map<std::size_t, const Journey*> usual;
    for (const Journey& journey : study.normal.flows.assignment.journeys) {
        if (!isOnTrip(journey)) continue;
        const Journey*& largest = usual[journey.demandRow];
        if (largest == nullptr || journey.passengers > largest->passengers) largest = &journey;
    }
    for (const Journey& journey : study.plan.flows.assignment.journeys) {
        if (isOnTrip(journey)) fates_.push_back({&journey, usual.at(journey.demandRow)});
    }
    std::ranges::stable_sort(fates_, std::greater(), [&](const Fate& fate) {
        return std::tuple(fate.plan->delay - fate.normal->delay, fate.plan->delay,
                          Time() - demand[fate.plan->demandRow].desiredDeparture);
    });
    Records records{{{"Wanted", Clock, "The desired departure"},
                     {"Arrive normally"},
                     {"Arrive in the plan"},
                     {"Who", Tenths, "Passengers"},
                     {"Delay", Count, study.meaningOfDelay()}}};
    for (const auto& [plan, normal] : fates_) {
        records.rows.push_back({demand[plan->demandRow].desiredDeparture, wordsOf(study, study.normal.flows, *normal),
                                wordsOf(study, study.plan.flows, *plan), plan->passengers, plan->delay});
    }
    table_->setTitle(study.nameOf(trip_->first) + " → " + study.nameOf(trip_->second));
    table_->setRecords(std::move(records));
}

void PairPane::draw(std::span<const Fate> fates) {
    // Without the wait for their first train, most groups share a few traces.
    std::set<JourneyTrace> traces;
    for (const auto& [plan, normal] : fates) {
        traces.insert(traceOf(*shown(), *plan, false, fates.size() == 1));
        if (!shown()->isNormal()) traces.insert(traceOf(*shown(), *normal, true, fates.size() == 1));
    }
    desk().setJourneys({traces.begin(), traces.end()});
}

}  // namespace turnback::ui
