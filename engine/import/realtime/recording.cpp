#include "engine/import/realtime/recording.h"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/core.h>

#include "engine/base/input_error.h"
#include "engine/base/text.h"
#include "engine/formats/export/feed_names.h"
#include "engine/import/realtime/observed_train.h"
#include "engine/import/realtime/operator_table.h"

namespace turnback {
namespace {

using namespace detail::realtime;

class Recorder {
public:
    Recorder(const Scenario& scenario, const detail::ServiceCalendar& calendar)
        : scenario_(scenario), calendar_(calendar) {
        for (const TrainId id : scenario.trains.ids()) {
            const Train& train = scenario.trains[id];
            const FeedTrip& source = scenario.feed.trips[id];
            for (const FeedStretch& stretch : stretchesOf(source, train.legCount()))
                byTripId_.emplace(stretch.tripId.empty() ? std::string_view(train.name) : stretch.tripId,
                                  Run{id, stretch});
            patterns_.try_emplace(source.routeId.empty() ? train.line : source.routeId, &train);
            names_.insert(train.name);
            for (std::size_t call = 0; call < source.stops.size(); ++call)
                byStopId_.try_emplace(source.stops[call].stopId, train.calls[call].station);
        }
        byStopId_.erase("");
        for (const StationId station : scenario.network.stations().ids())
            byStopId_.try_emplace(scenario.network[station].code, station);
    }

    void take(const Update& update) {
        if (!update.startDate.empty() && update.startDate != calendar_.date.compact()) {
            otherDays_.insert(update.tripId);
        } else if (update.relationship == TripRelationship::New || update.relationship == TripRelationship::Added) {
            std::optional<Train> extra = extraOf(update);
            extra ? void(extras_[update.tripId] = std::move(*extra)) : void(unknownTrips_.insert(update.tripId));
        } else if (const Run* run = findRun(update)) {
            unknownStops_ += observed_.try_emplace(run->train, scenario_, run->train, calendar_.dayStart)
                                 .first->second.take(update, run->stretch);
        } else {
            unknownTrips_.insert(update.tripId);
        }
    }

    [[nodiscard]] bool hasMatches() const { return !observed_.empty() || !extras_.empty(); }

    Recording finish(std::vector<std::string> report) {
        Plan plan;
        std::size_t absurdTimes = 0;
        for (const auto& [id, observed] : observed_) {
            absurdTimes += observed.absurdTimes();
            if (Train train = observed.asRun(); train != scenario_.trains[id]) plan.trains.push_back(std::move(train));
        }
        const auto cancelled =
            std::ranges::count_if(plan.trains, [](const Train& train) { return train.calls.empty(); });
        report.push_back(
            fmt::format("Planned trains with updates: {} of {}. Cancelled: {}. Off their plan otherwise: {}. The rest "
                        "are taken to have run as planned.",
                        observed_.size(), scenario_.trains.size(), cancelled, std::ssize(plan.trains) - cancelled));
        for (auto& [tripId, extra] : extras_) {
            while (!names_.insert(extra.name).second) extra.name += "+";
            plan.trains.push_back(std::move(extra));
        }
        const auto tell = [&](std::size_t count, std::string_view what) {
            if (count > 0) report.push_back(fmt::format("{}: {}.", what, count));
        };
        tell(extras_.size(), "Added trips, taken as extras from the reserve");
        tell(unknownTrips_.size(), "Trips left out because the scenario does not have them or their stops");
        tell(otherDays_.size(), "Trips left out because they are of another day");
        tell(unknownStops_, "Updates left out because the train has no such stop");
        tell(absurdTimes, "Times left out because they are over 12 hours off the plan");
        report.emplace_back("Times after the last snapshot are the operator's predictions.");
        return {std::move(plan), std::move(report)};
    }

private:
    struct Run {
        TrainId train;
        FeedStretch stretch;
    };

    /// Finds the train that an update is about, or returns null. The runs of a trip that is repeated by frequency share
    /// its id, and are told apart by their start times.
    [[nodiscard]] const Run* findRun(const Update& update) const {
        const auto [first, end] = byTripId_.equal_range(update.tripId);
        if (first == end) return nullptr;
        if (std::next(first) == end) return &first->second;
        const auto found = std::find_if(first, end, [&](const auto& entry) {
            const auto& [train, stretch] = entry.second;
            return scenario_.trains[train].calls[stretch.first].departure == parseTime(update.startTime);
        });
        return found == end ? nullptr : &found->second;
    }

    [[nodiscard]] std::optional<Time> timeOf(const Event& event, const Event& otherwise) const {
        const std::optional<std::int64_t> time = event.time ? event.time : otherwise.time;
        if (!time || *time < calendar_.dayStart || *time > calendar_.posixTime(kLatestTime)) return std::nullopt;
        return Time(Seconds(*time - calendar_.dayStart));
    }

    /// Extends the train to `stop` by the quickest way, giving each link the same time. Returns false if there is no
    /// way.
    bool runTo(Train& train, const Call& stop) const {
        const Network& network = scenario_.network;
        const Call from = train.calls.back();
        const StationPath way = quickestRoute(network, from.station, stop.station, [&](const Network::Neighbour& next) {
            return train.isBus() || network[next.link].tracks > 0;
        });
        for (std::size_t step = 1; step + 1 < way.size(); ++step) {
            const Time passing = from.departure + (stop.arrival - from.departure) * static_cast<int>(step) /
                                                      static_cast<int>(way.size() - 1);
            train.calls.push_back({way[step], passing, passing, false, false, false});
        }
        train.calls.push_back(stop);
        return way.size() > 1;
    }

    [[nodiscard]] std::optional<Train> extraOf(const Update& update) const {
        const auto pattern = patterns_.find(update.routeId);
        Train extra{update.tripId, update.routeId, scenario_.settings.busCapacity, {}, Mode::Bus};
        if (pattern != patterns_.end())
            extra = {update.tripId, pattern->second->line, pattern->second->capacity, pattern->second->seats,
                     pattern->second->mode};
        for (const StopUpdate& stop : update.stops) {
            const auto station = byStopId_.find(stop.stopId);
            const std::optional<Time> arrival = timeOf(stop.arrival, stop.departure);
            if (stop.relationship != StopRelationship::Scheduled) continue;
            if (station == byStopId_.end() || !arrival) return std::nullopt;
            const Call call{station->second, *arrival, timeOf(stop.departure, stop.arrival).value_or(*arrival)};
            if (extra.calls.empty()) {
                extra.calls.push_back(call);
            } else if (!runTo(extra, call)) {
                return std::nullopt;
            }
        }
        mendTimesAndEnds(extra);
        return extra.legCount() > 0 && !extra.name.empty() ? std::optional(extra) : std::nullopt;
    }

    const Scenario& scenario_;
    const detail::ServiceCalendar& calendar_;
    std::multimap<std::string_view, Run> byTripId_;
    std::map<std::string, StationId> byStopId_;
    std::map<std::string, const Train*> patterns_;
    std::set<std::string> names_;

    std::map<TrainId, ObservedTrain> observed_;
    std::map<std::string, Train> extras_;
    std::set<std::string> unknownTrips_;
    std::set<std::string> otherDays_;
    std::size_t unknownStops_ = 0;
};

/// Guesses the service date, for a scenario that has none: the first start date in an update, or failing that the UTC
/// day of the first snapshot.
std::optional<Date> dateIn(const std::vector<Snapshot>& snapshots) {
    for (const Snapshot& snapshot : snapshots) {
        for (const Update& update : snapshot.updates) {
            if (const std::optional<Date> date = Date::parse(update.startDate)) return date;
        }
    }
    using namespace std::chrono;
    constexpr std::int64_t kYear2200 = 7'258'118'400;
    if (snapshots.empty() || snapshots.front().timestamp <= 0 || snapshots.front().timestamp > kYear2200)
        return std::nullopt;
    return Date::of(floor<days>(sys_seconds(seconds(snapshots.front().timestamp))));
}

}  // namespace

Recording importRecording(std::span<const std::filesystem::path> snapshots, const Scenario& scenario) {
    if (snapshots.size() == 1 && lowerCase(snapshots.front().extension().string()) == ".csv")
        return detail::realtime::importOperatorTable(snapshots.front(), scenario);
    std::vector<Snapshot> read;
    for (const std::filesystem::path& file : snapshots) read.push_back(readSnapshot(file));
    std::ranges::stable_sort(read, {}, &Snapshot::timestamp);
    std::vector<std::string> report;
    const detail::ServiceCalendar calendar(
        scenario, {.date = scenario.feed.serviceDate ? scenario.feed.serviceDate : dateIn(read)}, report);
    Recorder recorder(scenario, calendar);
    for (const Snapshot& snapshot : read) {
        for (const Update& update : snapshot.updates) recorder.take(update);
    }
    if (!recorder.hasMatches()) {
        throw InputError(snapshots.empty() ? "" : snapshots.front().string(), 0,
                         fmt::format("no trip update is for a train of this scenario on {}", calendar.date.iso()),
                         fmt::format("Import the feed that the updates belong to, for {}",
                                     dateIn(read) ? dateIn(read)->iso() : "their day"));
    }
    return recorder.finish(std::move(report));
}

}  // namespace turnback
