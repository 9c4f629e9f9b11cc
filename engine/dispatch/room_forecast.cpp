#include "engine/dispatch/room_forecast.h"

#include <algorithm>

#include "engine/rules/running_times.h"
#include "engine/rules/sets.h"

namespace turnback::detail {
namespace {

/// How many stations beyond the next one the forecast looks.
constexpr int kStationsAhead = 2;

/// A visit as it is expected to go.
struct Stay {
    Time arrival;
    Time clear = kUnknownTime;
    Time standsUntil;
    /// For a set that is or will be idle: its stock, and when it can leave. Which of a stock's sets leaves first does
    /// not matter, so these are only counted.
    std::optional<StockId> stock;
    Time ready;
    /// Whether it is yet to arrive by a leg that the rules apply to.
    bool isExpected = false;
    /// Set for a train that is out of course and goes on: the station that it is to leave for.
    std::optional<StationId> queuesFor;
};

struct StockDeparture {
    StockId stock;
    Time time;
};

/// What is expected of one station. The last stay is that of the train that asks.
struct StationForecast {
    std::vector<Stay> stays;
    std::vector<StockId> stocks;
    std::vector<StockDeparture> departures;

    struct Count {
        int sets = 0;
        int standing = 0;
    };

    [[nodiscard]] Count countAt(Time time) const {
        Count count;
        for (const Stay& stay : stays) {
            if (stay.stock || stay.arrival > time || stay.clear <= time) continue;
            ++count.sets;
            count.standing += time < stay.standsUntil ? 1 : 0;
        }
        for (const StockId stock : stocks) {
            Count own;
            int ready = 0;
            for (const Stay& stay : stays) {
                if (stay.stock != stock || stay.arrival > time) continue;
                ++own.sets;
                own.standing += time < stay.standsUntil ? 1 : 0;
                ready += stay.ready <= time ? 1 : 0;
            }
            const auto due = std::ranges::count_if(
                departures, [&](const StockDeparture& one) { return one.stock == stock && one.time <= time; });
            own.sets -= std::min(ready, static_cast<int>(due));
            count.sets += own.sets;
            count.standing += std::min(own.sets, own.standing);
        }
        return count;
    }
};

class Forecaster {
public:
    Forecaster(const Railway& railway, RunnerId asker)
        : railway_(railway), situation_(railway.situation), asker_(asker) {}

    [[nodiscard]] Time departureOf(RunnerId id, Time ready, int depth) const {
        const Runner& runner = railway_.runners[id];
        const Slot slot = railway_.tracks.earliest(runner.train(), runner.call, std::max(ready, railway_.now));
        const Time room = depth > 0 ? roomFor(id, slot.arrival, depth - 1) : slot.arrival;
        if (room == kUnknownTime) return room;
        const Seconds wait = room - slot.arrival;
        return railway_.isTooLate(runner, {slot.departure + wait, room}) ? kUnknownTime : slot.departure + wait;
    }

    [[nodiscard]] Time roomFor(RunnerId id, Time arrival, int depth) const {
        const Runner& runner = railway_.runners[id];
        const StationId station = runner.train().calls[runner.call + 1].station;
        const StationBook& stations = railway_.stations;
        if (!stations.isLimited(station)) return arrival;
        const int tracks = std::min(stations.platformsAt(station), stations.roomAt(station));
        if (tracks == 1 && meetsOpposingTrain(id)) return kUnknownTime;
        if (isPlainlyFree(id, station, arrival, tracks)) return arrival;

        StationForecast forecast = forecastAt(station, id, depth);
        std::vector<Time> candidates{arrival};
        for (const Stay& stay : forecast.stays)
            candidates.insert(candidates.end(), {stay.clear, stay.standsUntil, stay.ready});
        for (const StockDeparture& departure : forecast.departures) candidates.push_back(departure.time);
        std::erase_if(candidates, [&](Time time) { return time < arrival || time >= kUnknownTime; });
        std::ranges::sort(candidates);
        candidates.erase(std::unique(candidates.begin(), candidates.end()), candidates.end());
        forecast.stays.emplace_back();
        for (const Time time : candidates) {
            forecast.stays.back() = ownStay(runner, time);
            if (fits(forecast, station) && leavesAWayOut(forecast, runner, tracks)) return time;
        }
        return kUnknownTime;
    }

private:
    /// The asking train is taken to have left, or trains that want each other's platforms would wait for ever.
    [[nodiscard]] bool isLeftOut(const Visit& visit, RunnerId id) const {
        const auto leavesWith = [&](RunnerId train) {
            return visit.runner == train || (visit.runner && visit.runner == railway_.runners[train].unit);
        };
        return visit.clear == kUnknownTime && (leavesWith(asker_) || leavesWith(id));
    }

    [[nodiscard]] bool isPlainlyFree(RunnerId id, StationId station, Time arrival, int tracks) const {
        const Runner& runner = railway_.runners[id];
        const std::optional<StationId> next = railway_.onwardFrom(runner, runner.call + 1);
        const bool countsAll = railway_.stations.roomAt(station) < kUnlimitedRoom;
        int others = 0;
        int queueing = 0;
        for (const Visit& visit : railway_.stations.visitsAt(station)) {
            if (visit.clear <= arrival || (visit.hasArrived && !countsAll && visit.standsUntil <= arrival)) continue;
            ++others;
            queueing += next && railway_.queuesFor(visit) == next ? 1 : 0;
        }
        return others < tracks && (queueing == 0 || queueing + 1 < tracks);
    }

    /// Along a single line, stations with one track are part of the section between two passing loops.
    [[nodiscard]] bool meetsOpposingTrain(RunnerId id) const {
        const Runner& runner = railway_.runners[id];
        const Train& train = runner.train();
        const StationBook& stations = railway_.stations;
        for (std::size_t call = runner.call + 1; call < train.legCount(); ++call) {
            const StationId station = train.calls[call].station;
            if (std::min(stations.platformsAt(station), stations.roomAt(station)) > 1) break;
            const StationId beyond = train.calls[call + 1].station;
            if (situation_.openTracks(situation_.linkOf(train, call - 1), railway_.now) > 1) break;
            for (const Visit& visit : stations.visitsAt(station)) {
                if (!visit.runner || visit.runner == id || visit.cameFrom != beyond || visit.clear != kUnknownTime)
                    continue;
                if (!runner.runsAsPlanned() || !railway_.runners[*visit.runner].runsAsPlanned()) return true;
            }
        }
        return false;
    }

    /// Whether the trains in this station wait, one for the other, for the one that the asking train is in.
    [[nodiscard]] bool waitsForAsker(StationId station, std::vector<StationId>& seen) const {
        if (station == railway_.runners[asker_].here().station) return true;
        if (std::ranges::find(seen, station) != seen.end()) return false;
        seen.push_back(station);
        const auto leadsBack = [&](RunnerId id) {
            const std::optional<StationId> next = railway_.runners[id].waitsFor;
            return next && waitsForAsker(*next, seen);
        };
        for (const Visit& visit : railway_.stations.visitsAt(station)) {
            if (!visit.runner || !visit.hasArrived || visit.clear != kUnknownTime) continue;
            const std::vector<RunnerId>* departures = visit.stock ? &railway_.sets[*visit.stock].departures : nullptr;
            if (departures != nullptr ? !departures->empty() && leadsBack(departures->front())
                                      : leadsBack(railway_.runners[*visit.runner].forms.value_or(*visit.runner)))
                return true;
        }
        return false;
    }

    /// When a train can be counted on to make room for one that is coming.
    [[nodiscard]] Time departureBefore(RunnerId coming, RunnerId leaving, Time ready, int depth) const {
        const Runner& in = railway_.runners[coming];
        const Runner& out = railway_.runners[leaving];
        const StationId next = out.train().calls[out.call + 1].station;
        const bool bothAsPlanned = in.runsAsPlanned() && out.runsAsPlanned();
        // It cannot leave by the single track on which the other comes.
        if (next == in.here().station && !bothAsPlanned &&
            situation_.openTracks(situation_.linkOf(in.train(), in.call), railway_.now) == 1)
            return kUnknownTime;
        // Nobody knows when a train's turn will come in a queue. But if the queue is a circle, somebody has to move.
        if (std::vector<StationId> seen; (depth < 0 || railway_.queues[next] > 0) && !waitsForAsker(next, seen))
            return kUnknownTime;
        return departureOf(leaving, ready, std::max(depth, 0));
    }

    [[nodiscard]] Stay endingStay(const Runner& runner, Time arrival) const {
        Stay stay{.arrival = arrival, .standsUntil = railway_.standOfEnding(runner, arrival)};
        if (runner.forms) {
            stay.clear =
                std::max(railway_.readyAt(railway_.runners[*runner.forms]), arrival + railway_.settings().turn);
        } else if (railway_.keepsSets) {
            stay.stock = runner.bringsTo;
            stay.ready = arrival + restAfter(situation_, runner.train());
        }
        return stay;
    }

    [[nodiscard]] Stay ownStay(const Runner& runner, Time arrival) const {
        const Train& train = runner.train();
        const std::size_t call = runner.call + 1;
        if (call == train.legCount()) return endingStay(runner, arrival);
        const Time ready = std::max(train.calls[call].departure, arrival + leastDwell(situation_, train, call));
        const Time departure = situation_.reopening(situation_.linkOf(train, call), ready);
        return {.arrival = arrival, .clear = std::max(departure, arrival + Seconds(1)), .standsUntil = departure};
    }

    [[nodiscard]] Stay stayOf(const Visit& visit, RunnerId coming, int depth) const {
        Stay stay{visit.arrival, visit.clear, visit.standsUntil, visit.stock};
        if (visit.clear != kUnknownTime) stay.stock.reset();
        if (!visit.runner) return stay;
        const Runner& runner = railway_.runners[*visit.runner];
        if (!visit.hasArrived) stay.arrival = std::max(stay.arrival, railway_.now);
        if (visit.clear == kUnknownTime && runner.isAtLastCall()) {
            if (!visit.hasArrived) stay = endingStay(runner, stay.arrival);
            stay.ready = stay.arrival + restAfter(situation_, runner.train());
            if (runner.forms) {
                const Time ready = std::max(railway_.readyAt(railway_.runners[*runner.forms]),
                                            stay.arrival + railway_.settings().turn);
                stay.clear = departureBefore(coming, *runner.forms, ready, depth);
            }
        } else if (visit.clear == kUnknownTime) {
            const Time ready =
                std::max(railway_.readyAt(runner), stay.arrival + leastDwell(situation_, runner.train(), runner.call));
            stay.standsUntil = departureBefore(coming, *visit.runner, ready, depth);
            stay.clear = std::max(stay.standsUntil, stay.arrival + Seconds(1));
        }
        stay.isExpected = visit.isOpen && stay.arrival >= railway_.now;
        stay.queuesFor = railway_.queuesFor(visit);
        return stay;
    }

    [[nodiscard]] StationForecast forecastAt(StationId station, RunnerId coming, int depth) const {
        StationForecast forecast;
        for (const Visit& visit : railway_.stations.visitsAt(station)) {
            if (visit.clear > railway_.now && !isLeftOut(visit, coming))
                forecast.stays.push_back(stayOf(visit, coming, depth));
        }
        if (!railway_.keepsSets) return forecast;
        for (const StockId stock : forecast.stocks = railway_.sets.stocksAt(station)) {
            auto sets = std::ranges::count(forecast.stays, std::optional(stock), &Stay::stock);
            sets += railway_.runners[coming].bringsTo == stock ? 1 : 0;
            for (const RunnerId id : railway_.sets[stock].departures) {
                if (sets-- == 0) break;
                const Time ready = railway_.readyAt(railway_.runners[id]);
                const bool isSoon = ready <= railway_.now + minutes(30);
                forecast.departures.push_back(
                    {stock, id == asker_ ? railway_.now
                                         : departureBefore(coming, id, ready, isSoon ? depth : std::min(depth, 0))});
            }
        }
        return forecast;
    }

    [[nodiscard]] bool fits(const StationForecast& forecast, StationId station) const {
        const Stay& own = forecast.stays.back();
        return std::ranges::all_of(forecast.stays, [&](const Stay& stay) {
            if (&stay != &own && (!stay.isExpected || stay.arrival < own.arrival || stay.arrival >= own.clear))
                return true;
            const StationForecast::Count count = forecast.countAt(stay.arrival);
            const bool bothStand = stay.standsUntil > stay.arrival && own.standsUntil > stay.arrival;
            return count.sets <= railway_.stations.roomAt(station) &&
                   (!bothStand || count.standing <= railway_.stations.platformsAt(station));
        });
    }

    /// Trains that queue in one direction must leave a track free for those that come the other way.
    [[nodiscard]] bool leavesAWayOut(const StationForecast& forecast, const Runner& runner, int tracks) const {
        const Stay& own = forecast.stays.back();
        const std::optional<StationId> next = railway_.onwardFrom(runner, runner.call + 1);
        if (tracks < 2 || !next) return true;
        const auto queueing = std::ranges::count_if(forecast.stays, [&](const Stay& stay) {
            return stay.queuesFor == next && stay.arrival <= own.arrival &&
                   std::min(stay.clear, stay.standsUntil) > own.arrival;
        });
        return queueing + 1 < tracks;
    }

    const Railway& railway_;
    const Situation& situation_;
    RunnerId asker_;
};

}  // namespace

Time roomExpectedAt(const Railway& railway, RunnerId id, Time arrival) {
    // A train that passes its delay limit on the open line can neither end nor go on, so near that limit it counts only
    // on trains that have their paths.
    constexpr Seconds kMarginToLimit = minutes(20);
    const Runner& runner = railway.runners[id];
    const Seconds limit = railway.situation.delayLimitOf(runner.train());
    const Call* planned = railway.situation.plannedCallOf(runner.train(), runner.call + 1);
    const bool mustBeSure =
        planned != nullptr && arrival - planned->arrival > std::max(limit / 2, limit - kMarginToLimit);
    return Forecaster(railway, id).roomFor(id, arrival, mustBeSure ? -1 : kStationsAhead);
}

Time departureExpectedAt(const Railway& railway, RunnerId id) {
    return Forecaster(railway, id).departureOf(id, railway.readyAt(railway.runners[id]), kStationsAhead + 1);
}

}  // namespace turnback::detail
