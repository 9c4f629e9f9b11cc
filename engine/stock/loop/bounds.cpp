#include "engine/stock/loop/bounds.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/passengers/cost.h"

namespace turnback::detail::stock {
namespace {

/// Finds everybody's cheapest journey, where a journey costs its arrival time in minutes plus a toll for each leg.
class TollRouter {
public:
    TollRouter(const Scenario& scenario, const Timetable& timetable, const Prospects& prospects)
        : scenario_(scenario), prospects_(prospects), boardings_(scenario.network.stations().size()) {
        for (const Train* train : timetable) {
            for (std::size_t leg = 0; leg < train->legCount(); ++leg)
                legs_.push_back({&train->calls[leg], &train->calls[leg + 1], leg + 1 == train->legCount()});
        }
        order_.resize(legs_.size());
        std::iota(order_.begin(), order_.end(), 0);
        std::ranges::stable_sort(order_, {}, [&](std::size_t leg) { return legs_[leg].from->departure; });
        for (const std::size_t leg : order_) {
            const Call& from = *legs_[leg].from;
            if (!from.board) continue;
            if (!boardings_[from.station].empty()) legs_[boardings_[from.station].back()].later = leg;
            boardings_[from.station].push_back(leg);
        }
        for (TollLeg& leg : legs_) {
            if (leg.to->alight)
                leg.change = firstFrom(leg.to->station, leg.to->arrival + scenario.transferTimeAt(leg.to->station));
            runsBackwards_ = runsBackwards_ || leg.to->arrival <= leg.from->departure;
        }
        for (std::size_t row = 0; row < prospects.size(); ++row) {
            if (prospects[row]) rows_[scenario.demand[row].destination].push_back(row);
        }
    }

    [[nodiscard]] std::size_t legCount() const { return legs_.size(); }

    /// Returns the sum of everybody's delay and tolls, and fills in the legs' loads. In the first call all tolls must
    /// be 0.
    double route(const std::vector<double>& tolls, std::vector<double>& loads) {
        double total = 0;
        loads.assign(legs_.size(), 0);
        floors_.resize(prospects_.size());
        for (const auto& [destination, rows] : rows_) {
            ways_.assign(legs_.size() + 1, {});
            while (sweep(destination, tolls) && runsBackwards_) continue;
            for (const std::size_t row : rows) {
                const DemandRow& demand = scenario_.demand[row];
                const Prospect& prospect = *prospects_[row];
                const double passengers = passengersOf(headcountOf(demand.passengers));
                const Way& way = ways_[firstFrom(demand.origin, demand.desiredDeparture).value_or(legs_.size())];
                const double givingUp = minutesOf(prospect.deadline);
                const double cost = std::min(way.waiting, givingUp) - minutesOf(prospect.expected);
                total += passengers * std::max(cost, floors_[row]);
                if (isFirst_) floors_[row] = std::max(cost, 0.0);
                if (way.waiting < givingUp) load(way.board, passengers, loads);
            }
        }
        isFirst_ = false;
        return total;
    }

private:
    static constexpr double kNever = 1e18;

    struct TollLeg {
        const Call* from;
        const Call* to;
        bool isLast;
        /// `change` is the first leg that can be boarded after alighting from this one. `later` is the next leg that
        /// can be boarded at the station that this one leaves.
        std::optional<std::size_t> change;
        std::optional<std::size_t> later;
    };
    struct Way {
        /// The least cost to the destination for somebody who rides this leg, and for somebody who may board it or any
        /// later leg at its station.
        double riding = kNever;
        double waiting = kNever;
        std::optional<std::size_t> next;
        std::size_t board = 0;
    };

    static double minutesOf(Time time) { return inMinutes(time.time_since_epoch()); }

    [[nodiscard]] std::optional<std::size_t> firstFrom(StationId station, Time time) const {
        const auto first = std::ranges::lower_bound(boardings_[station], time, {},
                                                    [&](std::size_t leg) { return legs_[leg].from->departure; });
        return first == boardings_[station].end() ? std::nullopt : std::optional(*first);
    }

    /// Goes once through the legs, the latest first, and updates their ways. Returns whether any has improved.
    bool sweep(StationId destination, const std::vector<double>& tolls) {
        bool hasImproved = false;
        for (auto place = order_.rbegin(); place != order_.rend(); ++place) {
            const std::size_t index = *place;
            const TollLeg& leg = legs_[index];
            Way way;
            const auto offer = [&](double cost, std::optional<std::size_t> next) {
                if (cost + tolls[index] < way.riding) way = {cost + tolls[index], 0, next};
            };
            if (leg.to->alight && leg.to->station == destination) offer(minutesOf(leg.to->arrival), std::nullopt);
            if (!leg.isLast) offer(ways_[index + 1].riding, index + 1);
            if (leg.change) offer(ways_[*leg.change].waiting, ways_[*leg.change].board);
            const Way& later = ways_[leg.later.value_or(legs_.size())];
            way.waiting = std::min(way.riding, later.waiting);
            way.board = way.riding <= later.waiting ? index : later.board;
            hasImproved = hasImproved || way.riding < ways_[index].riding || way.waiting < ways_[index].waiting;
            ways_[index] = way;
        }
        return hasImproved;
    }

    void load(std::size_t first, double passengers, std::vector<double>& loads) const {
        // If a leg arrives before it leaves, following a journey might go round for ever.
        if (runsBackwards_) return;
        for (std::optional<std::size_t> leg = first; leg; leg = ways_[*leg].next) loads[*leg] += passengers;
    }

    const Scenario& scenario_;
    const Prospects& prospects_;
    /// The legs of one train are consecutive, in running order.
    std::vector<TollLeg> legs_;
    std::vector<std::size_t> order_;
    IdVector<StationId, std::vector<std::size_t>> boardings_;
    std::map<StationId, std::vector<std::size_t>> rows_;
    bool runsBackwards_ = false;
    bool isFirst_ = true;
    /// Each demand row's delay without tolls, which its cost never falls below. Otherwise an early arrival could offset
    /// a toll.
    std::vector<double> floors_;
    /// There is one for each leg, and a last one that stands for no leg and leads nowhere.
    std::vector<Way> ways_;
};

/// Rounds as the simulation rounds its totals, so that the two can be compared.
double toFourPlaces(double minutes) {
    return std::round(minutes * 1e4) / 1e4;
}

}  // namespace

double delayWithRoomForAll(const Scenario& scenario, const Timetable& timetable, const Prospects& prospects) {
    TollRouter router(scenario, timetable, prospects);
    std::vector<double> loads;
    return toFourPlaces(router.route(std::vector(router.legCount(), 0.0), loads));
}

double delayUnderControl(const Scenario& scenario, const Timetable& timetable, const Prospects& prospects,
                         const Loads& room, double known, const Deadline& deadline) {
    constexpr int kMostSteps = 400;
    constexpr int kPatience = 12;
    TollRouter router(scenario, timetable, prospects);
    std::vector<double> places;
    for (const std::vector<double>& train : room) places.insert(places.end(), train.begin(), train.end());
    std::vector<double> tolls(places.size());
    std::vector<double> excess;
    double best = 0;
    double stride = 1;
    // Subgradient ascent with Polyak's step, halved whenever it has stopped gaining.
    for (int step = 0, idle = 0; step < kMostSteps && (step == 0 || !deadline.isOver()); ++step) {
        const double bound =
            router.route(tolls, excess) - std::inner_product(tolls.begin(), tolls.end(), places.begin(), 0.0);
        idle = bound > best ? 0 : idle + 1;
        best = std::max(best, bound);
        if (idle % kPatience == kPatience - 1) stride /= 2;
        for (std::size_t leg = 0; leg < places.size(); ++leg)
            excess[leg] = tolls[leg] > 0 ? excess[leg] - places[leg] : std::max(0.0, excess[leg] - places[leg]);
        const double norm = std::inner_product(excess.begin(), excess.end(), excess.begin(), 0.0);
        if (norm < 1e-9 || known - best < 1e-6) break;
        for (std::size_t leg = 0; leg < places.size(); ++leg)
            tolls[leg] = std::max(0.0, tolls[leg] + stride * (known - bound) / norm * excess[leg]);
    }
    return toFourPlaces(best);
}

}  // namespace turnback::detail::stock
