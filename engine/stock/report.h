#pragma once

#include "engine/stock/stock.h"

namespace turnback {

/// A stretch over which a train keeps its units, or has none.
struct StockTrip {
    std::string train;
    std::string label;
    std::size_t fromCall = 0;
    std::size_t toCall = 0;
    StationId from;
    StationId to;
    Time departure;
    Time arrival;
    /// The units' places in the circulation, front first.
    std::vector<std::size_t> units;
    /// `composition` names the units' types, such as "VIRM4+VIRM6". `before` names those that the previous circulation
    /// had here, and is empty if they are the same types in any order.
    std::string composition;
    std::string before;
    int capacity = 0;
    int seats = 0;
    /// The simulated passengers: those on each leg, those on the fullest leg, and all who were left behind.
    std::vector<double> loads;
    double load = 0;
    double refused = 0;
};

/// Units that join a train from the yard, or leave it for the yard.
struct ShuntingMove {
    enum class Change : std::uint8_t { None, New, Altered, Cancelled };

    Time time;
    StationId station;
    std::string train;
    /// How the move differs from the previous circulation.
    Change change = Change::None;
    bool couples = false;
    /// Whether the whole train is fetched or put away.
    bool isWhole = false;
    /// The units' places in the circulation. Empty if the move is cancelled.
    std::vector<std::size_t> units;
    /// The move in words, such as "Couple VIRM4-12 to IC500 521".
    std::string text;
};

/// "as planned", "new", "altered", "cancelled".
std::string_view nameOf(ShuntingMove::Change change);

/// The units of one type that stand at a station.
struct DepotDay {
    StationId station;
    std::string type;
    /// How many units there are from each time on. The first entry is at midnight.
    std::vector<std::pair<Time, int>> stock;
    /// How many should be there at the end of the day.
    int wanted = 0;

    /// The surplus at the end of the day. It is negative if units are missing.
    [[nodiscard]] int imbalance() const { return stock.back().second - wanted; }
};

struct StockReport {
    /// Trips and shunting moves are sorted by time, and depots by station. Only the moves from `now` on are listed.
    std::vector<StockTrip> trips;
    std::vector<ShuntingMove> orders;
    std::vector<DepotDay> depots;
    /// One sentence for each restriction that a unit breaks.
    std::vector<std::string> brokenRestrictions;
    int unitsInUse = 0;
    int tripsWithoutUnit = 0;
    int changedOrders = 0;
    int unitsOffBalance = 0;
    /// The whole day's carriage-kilometres, or metre-kilometres if the units' lengths are in metres.
    double lengthKilometres = 0;
    /// The passengers' delay and their refused boardings, both from the simulation.
    double delayMinutes = 0;
    double refusals = 0;
};

/// The plan's circulation must pass `checkCirculation`.
StockReport reportOnStock(const Situation& situation, const WorkingFleet& fleet, const Plan& plan,
                          const StockOptions& options = {});

}  // namespace turnback
