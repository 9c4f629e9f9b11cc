#include "ui/passengers/station_pane.h"

#include <algorithm>

#include "ui/common/chart.h"
#include "ui/common/meanings.h"
#include "ui/common/record_table.h"
#include "ui/common/table_export.h"
#include "ui/common/widgets.h"

namespace turnback::ui {
namespace {

using enum Records::Format;

constexpr Seconds kTableStep = minutes(5);

Time peakOf(const DayCurve& curve) {
    return Time(minutes(static_cast<int>(std::ranges::max_element(curve.byMinute()) - curve.byMinute().begin())));
}

double mostOf(const DayCurve& curve) {
    return curve.at(peakOf(curve));
}

}  // namespace

StationPane::StationPane(FlowDesk& desk)
    : FlowPane(desk),
      chart_(new Chart("Passengers at the station")),
      overTime_(new RecordTable("Over time")),
      ranking_(new RecordTable("Most crowded stations")) {
    stackIn(*this, {{chart_, 10}, {ranking_, 9}, {overTime_, 6}});
    connect(&selection(), &Selection::focusChanged, this, [this] {
        if (!selection().station() || selection().station() == station_) return;
        shown() != nullptr&& isVisible() ? showStation(*shown()) : refill();
    });
    connect(&desk, &FlowDesk::viewChanged, this, [this, &desk] { chart_->setMarker(secondsOf(desk.time())); });
    connect(chart_, &Chart::clickedAt, this,
            [this](double at) { selection().setTime(Time(minutes(qRound(at / 60)))); });
    connect(ranking_, &RecordTable::chosen, this, [this](std::size_t record) {
        if (shown() != nullptr)
            selection().focusOn({}, ranked_.at(record), peakOf(shown()->plan.crowds[ranked_.at(record)]));
    });
    connect(overTime_, &RecordTable::chosen, this, [this](std::size_t record) {
        if (shown() != nullptr)
            selection().setTime(shown()->first - shown()->first.time_since_epoch() % kTableStep +
                                kTableStep * static_cast<int>(record));
    });
}

void StationPane::fill(const FlowStudy& study) {
    IdVector<StationId, double> most;
    ranked_.clear();
    for (const DayCurve& crowd : study.plan.crowds) ranked_.push_back(most.add(mostOf(crowd)));
    std::ranges::stable_sort(ranked_, std::greater(), [&](StationId station) { return most[station]; });
    Records records{
        {{"Station"},
         {"Largest crowd", Count, kMeaningOfCrowd},
         {"At", Clock},
         {"Normally", Count, "The largest crowd in normal service"},
         {"Giving up", Count, QString(kMeaningOfGivingUp) + " These are the day's total for this station."}}};
    for (const StationId station : ranked_) {
        const StationFlows& flows = study.plan.stations[station];
        records.rows.push_back({study.nameOf(station), most[station],
                                most[station] > 0 ? Records::Cell(peakOf(study.plan.crowds[station])) : Records::Cell(),
                                mostOf(study.normal.crowds[station]), mostOf(flows.stranded)});
    }
    ranking_->setRecords(std::move(records));
    if (!ranked_.empty()) showStation(study);
}

void StationPane::showStation(const FlowStudy& study) {
    station_ = selection().station().value_or(ranked_.front());
    ranking_->select(static_cast<std::size_t>(std::ranges::find(ranked_, *station_) - ranked_.begin()));
    const StationFlows& flows = study.plan.stations[*station_];
    const StationFlows& usual = study.normal.stations[*station_];
    ChartContent content{.title = "Passengers at " + study.nameOf(*station_)};
    content.spanTime(study.first, study.last);
    const DayCurve& crowd = study.plan.crowds[*station_];
    const DayCurve& usualCrowd = study.normal.crowds[*station_];
    const DayCurve& atHome = study.plan.atHome[*station_];
    content.addCurve("On the platforms", ChartContent::Look::Main, crowd);
    if (!study.isNormal()) content.addCurve("Normally", ChartContent::Look::Reference, usualCrowd);
    if (!study.plan.flows.simulated) content.addCurve("Waiting at home", ChartContent::Look::Mark, atHome);
    content.addCurve("Given up so far", ChartContent::Look::Limit, flows.stranded);
    chart_->setContent(std::move(content));

    Records records{{{"Time", Clock},
                     {"On the platforms", Count, kMeaningOfCrowd},
                     {"Normally", Count, "On the platforms in normal service"},
                     {"At home", Count, kMeaningOfWaitingAtHome},
                     {"Given up", Count, kMeaningOfGivingUp},
                     {"Given up normally", Count}}};
    for (Time time = study.first - study.first.time_since_epoch() % kTableStep; time <= study.last; time += kTableStep)
        records.rows.push_back({time, crowd.at(time), usualCrowd.at(time), atHome.at(time), flows.stranded.at(time),
                                usual.stranded.at(time)});
    nameExportedTables(*overTime_, "Station", study.nameOf(*station_));
    overTime_->setTitle(study.nameOf(*station_) + " over time");
    overTime_->setRecords(std::move(records));
}

}  // namespace turnback::ui
