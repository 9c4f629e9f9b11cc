#include "ui/passengers/train_pane.h"

#include <algorithm>

#include <QComboBox>

#include "ui/common/chart.h"
#include "ui/common/meanings.h"
#include "ui/common/record_table.h"
#include "ui/common/table_export.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"

namespace turnback::ui {
namespace {

using Stop = TrainFlows::Stop;
using Cell = Records::Cell;
using enum Records::Format;

const Train* trainToShow(const FlowStudy& study, const std::string& selected) {
    const Train* train = study.situation().findRunning(*study.report->plan, selected);
    if (train == nullptr) train = study.situation().findPlanned(selected);
    return train != nullptr || study.fullest.empty() ? train : study.plan.flows.timetable[study.fullest.front().train];
}

/// A step for each leg. A call that the figure lacks carries on the one before, since a detour passes it by.
template <class FigureOf>
QList<QPointF> stepsOf(const std::vector<Stop>& stops, FigureOf figureOf) {
    QList<QPointF> points;
    double figure = 0;
    for (std::size_t leg = 0; leg + 1 < stops.size(); ++leg) {
        figure = figureOf(stops[leg]).value_or(figure);
        points << QPointF(static_cast<double>(leg), figure) << QPointF(static_cast<double>(leg + 1), figure);
    }
    return points;
}

Records leftBehindBy(const FlowStudy& study, const Train* train) {
    Records records{{{"From"},
                     {"To"},
                     {"Passengers", Count},
                     {"Why", Text, kMeaningOfRefused},
                     {"Instead", Text, "The first train that they took in its place"},
                     {"Minutes lost", Count, study.meaningOfDelay()}}};
    for (const detail::LeftBehind& left : study.leftBehind) {
        if (train == nullptr || !detail::areOneTrain(*train, *left.train)) continue;
        const QString why = !left.fullFrom                  ? "Disrupted"
                            : left.fullFrom == left.station ? "Full at " + study.nameOf(left.station)
                                                            : "Full from " + study.nameOf(*left.fullFrom);
        records.rows.push_back({study.nameOf(left.pair.first), study.nameOf(left.pair.second), left.passengers, why,
                                left.instead != nullptr ? qt(study.situation().label(*left.instead)) : "Gave up",
                                left.delay});
    }
    return records;
}

}  // namespace

TrainPane::TrainPane(FlowDesk& desk)
    : FlowPane(desk),
      loads_(new Chart("Load of the train")),
      stops_(new RecordTable("Stops")),
      riders_(new RecordTable("Its passengers")),
      aspect_(makeChoice("Aspect of its passengers", 11)) {
    aspect_->addItems({"Come from", "Go to", "Change from", "Change to", "Left behind"});
    riders_->addControl(aspect_);
    stackIn(*this, {{loads_, 9}, {stops_, 9}, {riders_, 8}});
    connect(&selection(), &Selection::focusChanged, this, [this] {
        if (!selection().train().empty() && selection().train() != train_) refill();
    });
    connect(aspect_, &QComboBox::activated, this, [this] {
        if (shown() != nullptr) showRiders(*shown());
    });
    connect(stops_, &RecordTable::chosen, this, [this](std::size_t record) {
        if (shown() != nullptr)
            selection().focusOn(train_, flows_.stops.at(record).station, flows_.stops.at(record).time);
    });
}

void TrainPane::fill(const FlowStudy& study) {
    const Train* train = trainToShow(study, selection().train());
    train_ = train != nullptr ? train->name : std::string();
    flows_ =
        train != nullptr ? trainFlowsOf(study.situation(), study.plan.flows, study.normal.flows, *train) : TrainFlows();
    const bool runs = std::ranges::any_of(flows_.stops, [](const Stop& stop) { return stop.plan.has_value(); });
    showLoads(study, train == nullptr
                         ? "No train runs"
                         : qt(study.situation().label(*train)) + (runs ? ": passengers on board" : " is cancelled"));
    nameExportedTables(*this, "Train", train != nullptr ? qt(study.situation().label(*train)) : QString());
    showStops(study);
    showRiders(study);
}

void TrainPane::showLoads(const FlowStudy& study, const QString& title) {
    using Figure = std::optional<double>;
    const std::vector<Stop>& stops = flows_.stops;
    ChartContent content{.title = title, .until = std::max(1.0, static_cast<double>(stops.size()) - 1)};
    // A feed's long ids mean nothing to a reader, so names stand in for them, and fewer fit.
    constexpr std::size_t kLongestCode = 5;
    constexpr int kLongestName = 10;
    const Network& network = study.situation().network();
    const bool byName =
        std::ranges::any_of(stops, [&](const Stop& stop) { return network[stop.station].code.size() > kLongestCode; });
    const std::size_t every = stops.size() / (byName ? 5 : 12) + 1;
    for (std::size_t index = 0; index < stops.size(); index += every) {
        const Station& station = network[stops[index].station];
        const QString name = qt(station.name);
        const QString brief = name.size() > kLongestName ? name.left(kLongestName - 1) + "…" : name;
        content.ticks.push_back({static_cast<double>(index), byName ? brief : qt(station.code)});
    }
    const auto add = [&](const char* name, Look look, auto figureOf) {
        content.curves.push_back({name, look, stepsOf(stops, figureOf)});
    };
    add("On board", ChartContent::Look::Main,
        [](const Stop& stop) { return stop.plan ? Figure(stop.plan->onBoard) : std::nullopt; });
    if (!study.isNormal())
        add("Normally", ChartContent::Look::Reference,
            [](const Stop& stop) { return stop.normal ? Figure(stop.normal->onBoard) : std::nullopt; });
    if (std::ranges::any_of(stops, [](const Stop& stop) { return stop.seats.has_value(); }))
        add("Seats", ChartContent::Look::Mark,
            [](const Stop& stop) { return stop.plan ? Figure(stop.seats.value_or(0)) : std::nullopt; });
    add("Capacity", ChartContent::Look::Limit,
        [](const Stop& stop) { return stop.plan ? Figure(stop.capacity) : std::nullopt; });
    loads_->setContent(std::move(content));
}

void TrainPane::showStops(const FlowStudy& study) {
    Records records{{{"Station"},
                     {"Time", Clock},
                     {"Off", Count},
                     {"On", Count},
                     {"Refused", Count, kMeaningOfRefused},
                     {"Load", Count, "On board when it leaves"},
                     {"Normally", Count, "On board in normal service"},
                     {"Capacity", Count}}};
    for (const Stop& stop : flows_.stops) {
        const auto figure = [&](double CallFlow::*member) { return stop.plan ? Cell(*stop.plan.*member) : Cell(); };
        const QString remark = !stop.plan                                    ? " (not served)"
                               : stop.isPass                                 ? " (pass)"
                               : !stop.normal && flows_.stops.front().normal ? " (detour)"
                                                                             : "";
        records.rows.push_back({study.nameOf(stop.station) + remark, stop.plan ? Cell(stop.time) : Cell(),
                                figure(&CallFlow::alighting), figure(&CallFlow::boarding), figure(&CallFlow::refused),
                                figure(&CallFlow::onBoard), stop.normal ? Cell(stop.normal->onBoard) : Cell(),
                                stop.capacity > 0 ? Cell(1.0 * stop.capacity) : Cell()});
    }
    stops_->setRecords(std::move(records));
}

void TrainPane::showRiders(const FlowStudy& study) {
    const int aspect = aspect_->currentIndex();
    if (aspect == aspect_->count() - 1) return riders_->setRecords(leftBehindBy(study, trainToShow(study, train_)));
    Records records{{{aspect_->currentText()}, {"Passengers", Count}, {"Normally", Count}, {"Change", Change}}};
    const auto add = [&](const QString& name, const AgainstNormal& count) {
        records.rows.push_back({name, count.plan, count.normal, count.plan - count.normal});
    };
    if (aspect < 2) {
        for (const auto& [station, count] : aspect == 0 ? flows_.origins : flows_.destinations)
            add(study.nameOf(station), count);
    } else {
        for (const auto& [change, count] : aspect == 2 ? flows_.changesFrom : flows_.changesTo)
            add(qt(change.second) + " at " + study.nameOf(change.first), count);
    }
    std::ranges::stable_sort(records.rows, std::greater(), [](const std::vector<Cell>& row) {
        return std::pair(std::get<double>(row[1]), std::get<double>(row[2]));
    });
    riders_->setRecords(std::move(records));
}

}  // namespace turnback::ui
