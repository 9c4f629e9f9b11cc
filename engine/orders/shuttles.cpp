#include "engine/orders/shuttles.h"

#include "engine/dispatch/edits.h"
#include "engine/dispatch/extras.h"
#include "engine/model/shortest_paths.h"
#include "engine/rules/running_times.h"
#include "engine/rules/units.h"

namespace turnback::detail {
namespace {

/// Buses that make only a few trips all leave from one end, this far apart.
constexpr Seconds kIntervalOfSingleTrips = minutes(3);
constexpr Seconds kLongestWaitOfAShuttle = minutes(10);

/// Ends a vehicle that has set out at the end of its present trip.
void finishTrip(const Situation& situation, Train& vehicle) {
    std::size_t call = situation.firstOpenCall(vehicle);
    while (call < vehicle.legCount() && vehicle.calls[call - 1].station != vehicle.calls[call + 1].station) ++call;
    if (call < vehicle.legCount()) truncate(vehicle, call);
}

Seconds runningTimeOf(const Network& network, const StationPath& route) {
    Seconds total{};
    for (std::size_t index = 1; index < route.size(); ++index)
        total += network[network.findLink(route[index - 1], route[index]).value()].runningTime;
    return total;
}

/// A shuttle keeps to its pool's lines unless another way is much quicker. It counts the wait for a closed link, and
/// takes no longer a way round than a diverted train would.
StationPath routeOfShuttle(const Situation& situation, const Order& order) {
    constexpr int kFactorOffItsLines = 2;
    const Network& network = situation.network();
    const Pools& pools = situation.pools();
    const PoolId pool = pools.of(Train{.line = order.lines.front()});
    const Time start = std::max(order.from.value_or(Time()), situation.now() + situation.settings().trainLead);
    const auto extend = [&](Seconds effort, const Network::Neighbour& next) {
        const Link& link = network[next.link];
        const Time departure = situation.reopening(next.link, std::min(start + effort, kLatestTime));
        if (link.tracks == 0 || link.bars(pools.nameOf(pool)) || departure > start + effort + kLongestWaitOfAShuttle)
            return Seconds::max();
        return departure - start + link.runningTime * (pools.runsOver(pool, next.link) ? 1 : kFactorOffItsLines);
    };
    const auto paths = shortestPathsFrom(network, *order.station, Seconds::max(), extend, order.to);
    if (paths.lengths[*order.to] == Seconds::max()) return {};
    StationPath route{*order.to};
    while (route.back() != order.station) route.push_back(paths.previous[route.back()]);
    std::reverse(route.begin(), route.end());
    const Seconds detour = runningTimeOf(network, route) - runningTimeOf(network, directRouteOf(network, order));
    return detour <= situation.settings().maxDelay ? route : StationPath();
}

class Service {
public:
    Service(const Situation& situation, const Order& order)
        : situation_(situation), order_(order), route_(routeOf(situation, order)) {}

    /// Returns how many vehicles run.
    int add(std::vector<Train>& inForce, Plan& plan) const {
        int running = 0;
        for (; running < order_.count && !route_.empty(); ++running) {
            const auto old = std::ranges::find_if(inForce, [&](const Train& vehicle) { return isOnIt(vehicle); });
            std::optional<Train> vehicle = old != inForce.end() ? carryOn(*old) : callOut(running, inForce, plan);
            if (old != inForce.end()) inForce.erase(old);
            if (!vehicle) break;
            plan.trains.push_back(std::move(*vehicle));
            if (!isBus() && !hasReserveUnitsFor(situation_, plan)) plan.trains.pop_back();
        }
        return running;
    }

private:
    [[nodiscard]] bool isBus() const { return order_.kind == Order::Kind::Bus; }

    [[nodiscard]] bool isOnIt(const Train& vehicle) const {
        if (vehicle.isBus() != isBus() || !vehicle.isReserve() || vehicle.calls.size() < route_.size()) return false;
        const StationPath trip = stationsOf(vehicle, 0, route_.size() - 1);
        const bool turnsThere =
            trip.size() == vehicle.calls.size() || vehicle.calls[trip.size()].station == trip[trip.size() - 2];
        return turnsThere && (trip == route_ || std::equal(trip.rbegin(), trip.rend(), route_.begin())) &&
               (trip.size() == 2 || vehicle.calls[1].stop == (order_.stops || !isBus()));
    }

    void addTrip(Train& vehicle) const {
        const std::size_t from = vehicle.legCount();
        const bool goesOut = vehicle.calls.back().station == route_.front();
        for (std::size_t step = 1; step < route_.size(); ++step) {
            const bool stop = order_.stops || !isBus() || step + 1 == route_.size();
            vehicle.calls.push_back({.station = route_[goesOut ? step : route_.size() - 1 - step],
                                     .stop = stop,
                                     .board = stop,
                                     .alight = stop});
        }
        vehicle.calls[from].board = true;
        runEarliest(situation_, vehicle, from);
    }

    void runUntilTheLineReopens(Train& vehicle) const {
        const auto trips = [&] { return static_cast<int>(vehicle.legCount() / (route_.size() - 1)); };
        const Time last = std::min(situation_.allClear(), kLatestTime - minutes(12 * 60));
        while (order_.trips ? trips() < *order_.trips && vehicle.calls.back().arrival < kLatestTime - minutes(12 * 60)
                            : vehicle.calls.back().arrival < last)
            addTrip(vehicle);
    }

    [[nodiscard]] std::optional<Train> start(Train vehicle, StationId station, Time departure) const {
        vehicle.calls = {{.station = station}};
        addTrip(vehicle);
        const Seconds wait = std::max(Seconds(0), departure - vehicle.calls.front().departure);
        for (Call& call : vehicle.calls) {
            call.arrival += wait;
            call.departure += wait;
        }
        if (vehicle.calls.front().departure >= situation_.allClear() || vehicle.calls.back().arrival > kLatestTime)
            return std::nullopt;
        runUntilTheLineReopens(vehicle);
        return vehicle;
    }

    [[nodiscard]] std::optional<Train> carryOn(Train vehicle) const {
        if (situation_.firstOpenCall(vehicle) == 0)
            return start(vehicle, vehicle.calls.front().station, vehicle.calls.front().departure);
        finishTrip(situation_, vehicle);
        const Call& end = vehicle.calls.back();
        if (end.arrival >= situation_.now() && (end.station == route_.front() || end.station == route_.back()))
            runUntilTheLineReopens(vehicle);
        return vehicle;
    }

    /// The vehicles start from both ends in turn where they can, and are spread evenly over a round trip.
    [[nodiscard]] std::optional<Train> callOut(int number, const std::vector<Train>& inForce, const Plan& plan) const {
        const auto modelAt = [&](StationId station) { return reserveModel(situation_, order_.lines.front(), station); };
        std::vector<StationId> ends;
        for (const StationId end : {route_.front(), route_.back()}) {
            const bool mayStart = end == route_.front() || !order_.trips;
            if (mayStart && (isBus() || modelAt(end) != nullptr)) ends.push_back(end);
        }
        if (ends.empty()) return std::nullopt;
        const auto sides = static_cast<int>(ends.size());
        const StationId station = ends[static_cast<std::size_t>(number % sides)];
        Train vehicle{.capacity = situation_.settings().busCapacity, .mode = Mode::Bus};
        if (const Train* model = isBus() ? nullptr : modelAt(station))
            vehicle = {.line = model->line, .capacity = model->capacity, .seats = model->seats, .pool = model->pool};
        const auto isOutAlready = [&](const Train& other) {
            return other.isReserve() && other.mode == vehicle.mode && (isBus() || other.line == vehicle.line) &&
                   situation_.firstOpenCall(other) > 0;
        };
        if (reservesLeftFor(situation_, plan, vehicle) <= std::ranges::count_if(inForce, isOutAlready))
            return std::nullopt;
        vehicle.name = freeExtraName(situation_, plan, isBus() ? "Bus" : "Extra");

        Train trial = vehicle;
        trial.calls = {{.station = station}};
        addTrip(trial);
        const Seconds trip = trial.calls.back().arrival - trial.calls.front().departure +
                             (isBus() ? situation_.settings().minDwell : situation_.settings().turn);
        const Seconds offset =
            order_.trips ? kIntervalOfSingleTrips * number
                         : std::chrono::floor<std::chrono::minutes>(2 * trip * (number / sides) / order_.count);
        return start(std::move(vehicle), station,
                     std::max(trial.calls.front().departure, order_.from.value_or(Time())) + offset);
    }

    const Situation& situation_;
    const Order& order_;
    StationPath route_;
};

}  // namespace

StationPath directRouteOf(const Network& network, const Order& order) {
    return quickestRoute(network, *order.station, *order.to, [](const Network::Neighbour&) { return true; });
}

StationPath routeOf(const Situation& situation, const Order& order) {
    const Network& network = situation.network();
    if (order.station == order.to) return {};
    if (order.kind == Order::Kind::Bus) return directRouteOf(network, order);
    if (!network[*order.station].canTurn || !network[*order.to].canTurn) return {};
    return routeOfShuttle(situation, order);
}

void addShuttles(const Situation& situation, OrderBook& book, std::vector<Train> inForce, Plan& plan) {
    for (const Order& order : book.all()) {
        const bool isService = order.kind == Order::Kind::Bus || order.kind == Order::Kind::Shuttle;
        if (isService && Service(situation, order).add(inForce, plan) > 0) book.follow(order);
    }
    for (Train& vehicle : inForce) {
        if (situation.firstOpenCall(vehicle) == 0) continue;
        finishTrip(situation, vehicle);
        plan.trains.push_back(std::move(vehicle));
    }
}

}  // namespace turnback::detail
