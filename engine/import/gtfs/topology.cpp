#include "engine/import/gtfs/topology.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>

// Infers the railway's links from the stops that trips call at.
//
// A feed lists only stops, so an express that runs from A to C looks like a line of its own even if it passes B. Every
// pair of consecutive stops is a hop, and the hops are taken from the shortest to the longest. If the links made so far
// offer a plausible path between a hop's ends, its trains are routed over that path and pass the stations on it.
// Otherwise the hop becomes a new link. The trip's shape decides what is plausible where there is a detailed one;
// otherwise distances and running times do. Hops that only buses make come last, and become roads.

namespace turnback::detail::gtfs {
namespace {

using StationPair = std::pair<StationId, StationId>;

/// The least running time of a hop. Feeds that round to the minute have runs that take no time at all.
constexpr Seconds kLeastRun{20};
constexpr double kBesideShapeKilometres = 0.25;

/// Two stations at which some trips call one after the other.
struct Hop {
    StationPair ends;
    std::vector<Seconds> times;
    const Shape* shape = nullptr;
    /// Whether any train makes the hop. If so, `times` leaves out the buses.
    bool byRail = false;
    /// The distance as the crow flies; unset where a station has no position.
    std::optional<double> kilometres;

    [[nodiscard]] Seconds medianTime() const { return std::max(kLeastRun, times[times.size() / 2]); }
};

struct Nearest {
    double kilometres = std::numeric_limits<double>::infinity();
    /// The kilometres from the start of the shape to the nearest point.
    double along = 0;
};

Nearest nearestOn(const Shape& shape, Position place) {
    constexpr double kKilometresPerDegree = 111.2;
    const double squeeze = std::cos(place.latitude * std::numbers::pi / 180);
    const auto east = [&](Position p) { return (p.longitude - place.longitude) * squeeze * kKilometresPerDegree; };
    const auto north = [&](Position p) { return (p.latitude - place.latitude) * kKilometresPerDegree; };
    Nearest nearest;
    double along = 0;
    for (std::size_t point = 1; point < shape.size(); ++point) {
        const double x = east(shape[point - 1]);
        const double y = north(shape[point - 1]);
        const double dx = east(shape[point]) - x;
        const double dy = north(shape[point]) - y;
        const double length = std::hypot(dx, dy);
        const double share = length > 0 ? std::clamp(-(x * dx + y * dy) / (length * length), 0.0, 1.0) : 0;
        if (const double distance = std::hypot(x + share * dx, y + share * dy); distance < nearest.kilometres)
            nearest = {distance, along + share * length};
        along += length;
    }
    return nearest;
}

class Topology {
public:
    explicit Topology(Trips& feed) : feed_(feed), network_(feed.network) {}

    InferredLinks infer() {
        InferredLinks result;
        for (const Hop& hop : shortestFirst()) {
            StationPath path = pathOverShorterLinks(hop);
            if (path.empty()) {
                const bool isShortcut = hop.byRail && hasAnotherWay(hop);
                const LinkId link = network_.addLink(
                    {hop.ends.first, hop.ends.second, lengthOf(hop), hop.medianTime(), hop.byRail ? 2 : 0});
                if (isShortcut) result.shortcuts.push_back(link);
            } else {
                paths_[hop.ends] = std::move(path);
            }
        }
        for (GtfsTrip& trip : feed_.trips) addPasses(trip);
        result.skips = paths_.size();
        return result;
    }

private:
    std::vector<Hop> shortestFirst() {
        std::map<StationPair, Hop> byEnds;
        for (const GtfsTrip& trip : feed_.trips) {
            const std::vector<Call>& calls = trip.train.calls;
            // A shape that merely joins the stops says nothing of what lies between them.
            const auto shape = feed_.shapes.find(trip.shape);
            const bool hasShape =
                !trip.train.isBus() && shape != feed_.shapes.end() && shape->second.size() > 3 * calls.size();
            for (std::size_t leg = 0; leg + 1 < calls.size(); ++leg) {
                Hop& hop = byEnds[std::minmax(calls[leg].station, calls[leg + 1].station)];
                if (!trip.train.isBus() && !std::exchange(hop.byRail, true)) hop.times.clear();
                if (!trip.train.isBus() || !hop.byRail)
                    hop.times.push_back(calls[leg + 1].arrival - calls[leg].departure);
                listsPasses_ = listsPasses_ || !calls[leg].stop;
                if (hasShape) hop.shape = &shape->second;
                if (leg > 0 && !trip.train.isBus())
                    throughRuns_.emplace(calls[leg].station,
                                         std::minmax(calls[leg - 1].station, calls[leg + 1].station));
            }
        }
        std::vector<Hop> hops;
        for (auto& [ends, hop] : byEnds) {
            hop.ends = ends;
            hop.kilometres = distance(ends.first, ends.second);
            std::ranges::sort(hop.times);
            hops.push_back(std::move(hop));
        }
        std::ranges::stable_sort(hops, {}, [](const Hop& hop) {
            return std::pair(!hop.byRail, hop.kilometres.value_or(inMinutes(hop.medianTime())));
        });
        return hops;
    }

    [[nodiscard]] std::optional<double> distance(StationId a, StationId b) const {
        if (!network_[a].position || !network_[b].position) return std::nullopt;
        return kilometresBetween(*network_[a].position, *network_[b].position);
    }

    /// Returns the hop's kilometres: along its shape where that is believable, else as the crow flies. Without
    /// positions, trains are taken to run a kilometre a minute.
    [[nodiscard]] double lengthOf(const Hop& hop) const {
        double length = hop.kilometres.value_or(inMinutes(hop.medianTime()));
        if (hop.shape != nullptr && hop.kilometres) {
            const double along = std::abs(nearestOn(*hop.shape, *network_[hop.ends.first].position).along -
                                          nearestOn(*hop.shape, *network_[hop.ends.second].position).along);
            if (along > length && along < 2 * length) length = along;
        }
        return std::round(length * 100) / 100;
    }

    /// Returns the path over existing links that the hop's trains take, or an empty one if the hop is a line of its
    /// own. Where the hop has a shape, only stations beside the shape may be passed.
    [[nodiscard]] StationPath pathOverShorterLinks(const Hop& hop) const {
        if (!hop.byRail || feed_.isComplete) return {};
        const StationPath path =
            quickestRoute(network_, hop.ends.first, hop.ends.second, [&](const Network::Neighbour& next) {
                const std::optional<Position>& position = network_[next.station].position;
                return hop.shape == nullptr || !position || next.station == hop.ends.second ||
                       nearestOn(*hop.shape, *position).kilometres <= kBesideShapeKilometres;
            });
        return !path.empty() && isPlausible(hop, path) ? path : StationPath();
    }

    /// Whether the links so far offer a way that is less than twice as long.
    [[nodiscard]] bool hasAnotherWay(const Hop& hop) const {
        if (feed_.isComplete) return false;
        const StationPath path =
            quickestRoute(network_, hop.ends.first, hop.ends.second, [](const auto&) { return true; });
        double kilometres = 0;
        for (std::size_t step = 1; step < path.size(); ++step)
            kilometres += network_[network_.linkBetween(path[step - 1], path[step])].kilometres;
        return !path.empty() && kilometres < 2 * lengthOf(hop);
    }

    /// Whether the hop's trains could be taking this path. A path that follows the hop's shape may wind a good deal.
    /// Without a shape to go by, it has to be nearly as direct as the hop and not far slower. It may wind more if
    /// trains are seen to run through each of its stations that way, or if the hop takes so long that its trains cannot
    /// be using a shorter line.
    [[nodiscard]] bool isPlausible(const Hop& hop, const StationPath& path) const {
        double kilometres = 0;
        Seconds time{};
        bool runThrough = true;
        for (std::size_t step = 1; step < path.size(); ++step) {
            const Link& link = network_[network_.linkBetween(path[step - 1], path[step])];
            kilometres += link.kilometres;
            time += link.runningTime;
            if (step > 1)
                runThrough =
                    runThrough && throughRuns_.contains({path[step - 1], std::minmax(path[step - 2], path[step])});
        }
        if (hop.shape != nullptr && hop.kilometres) return kilometres <= 2.5 * *hop.kilometres;
        if (hop.medianTime() * 5 < time * 2) return false;
        if (!hop.kilometres) return runThrough;
        const bool takesAsLong = !listsPasses_ && hop.medianTime() * 10 >= time * 7;
        const double mostWinding = runThrough ? 1.6 : 1.25;
        return kilometres <= (takesAsLong ? 2 : mostWinding) * *hop.kilometres;
    }

    void addPasses(GtfsTrip& trip) const {
        const std::vector<Call> listed = std::exchange(trip.train.calls, {});
        const std::vector<FeedStop> sources = std::exchange(trip.source.stops, {});
        std::vector<Call>& calls = trip.train.calls;
        for (std::size_t index = 0; index < listed.size(); ++index) {
            Call call = listed[index];
            if (index > 0) {
                const StationPath path = pathBetween(calls.back().station, call.station);
                const Time left = calls.back().departure;
                if (call.arrival <= left + Seconds(path.size()))
                    call.arrival = left + kLeastRun * static_cast<int>(path.size() - 1);
                call.departure = std::max(call.departure, call.arrival);
                addPassesOn(path, left, call.arrival, calls);
            }
            calls.push_back(call);
            trip.source.stops.resize(calls.size());
            trip.source.stops.back() = sources[index];
        }
        calls.front().arrival = calls.front().departure;
        calls.back().departure = calls.back().arrival;
    }

    [[nodiscard]] StationPath pathBetween(StationId from, StationId to) const {
        const auto found = paths_.find(std::minmax(from, to));
        if (found == paths_.end()) return {from, to};
        return from < to ? found->second : StationPath(found->second.rbegin(), found->second.rend());
    }

    void addPassesOn(const StationPath& path, Time departure, Time arrival, std::vector<Call>& calls) const {
        std::vector<double> reached{0};
        for (std::size_t step = 1; step < path.size(); ++step) {
            reached.push_back(reached.back() +
                              network_[network_.linkBetween(path[step - 1], path[step])].runningTime.count());
        }
        // Each leg gets one second for certain, and the rest in proportion.
        const Seconds spare = arrival - departure - Seconds(path.size() - 1);
        for (std::size_t step = 1; step + 1 < path.size(); ++step) {
            const Time time =
                departure + Seconds(step) + Seconds(std::lround(spare.count() * reached[step] / reached.back()));
            calls.push_back({path[step], time, time, false, false, false});
        }
    }

    Trips& feed_;
    Network& network_;
    /// Whether the feed lists any pass. Such a feed rarely skips a station, so `isPlausible` is stricter with it.
    bool listsPasses_ = false;
    /// Holds (B, (A, C)) if some train calls at A, B and C in a row, in either direction.
    std::set<std::pair<StationId, StationPair>> throughRuns_;
    std::map<StationPair, StationPath> paths_;
};

}  // namespace

InferredLinks inferLinks(Trips& feed) {
    return Topology(feed).infer();
}

}  // namespace turnback::detail::gtfs
