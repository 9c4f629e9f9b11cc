#pragma once

#include <map>
#include <set>

#include "engine/dispatch/detours.h"
#include "engine/orders/order_book.h"

namespace turnback::detail {

/// The ways round a disruption, by train and leg. Finding them is slow, and they are the same for every concept.
using DetourCache = std::map<std::pair<std::string, std::size_t>, std::vector<Detour>>;

/// Decides by the orders what each train does at the gap: wait, go through, go round, or end before it.
class Treatment {
public:
    /// A train that has been ended, and whose set may take over another.
    struct Ending {
        std::string train;
        /// The line, and the two stations between which it would have met the disruption.
        std::tuple<std::string, StationId, StationId> side;
    };

    Treatment(const Situation& situation, OrderBook& book, DetourCache& detours, Plan& plan)
        : situation_(situation), book_(book), detours_(detours), plan_(plan) {}

    /// Trains must be treated in the order in which they get to the gap, since some orders take every second one.
    void treat(const std::string& name);
    /// Applies the orders to thin those lines that no disruption hinders.
    void thinOtherLines(const std::set<std::string>& hinderedLines);

    /// The endings since this was last called.
    std::vector<Ending> takeEndings() { return std::exchange(endings_, {}); }
    /// The order to turn that has been followed on the ending's side; null if there is none.
    [[nodiscard]] const Order* turnOrderFor(const Ending& ending) const;
    /// Whether an order says that no part of the train is to run.
    [[nodiscard]] bool isCancelledOutright(TrainId train) const { return cancelled_.contains(train); }

private:
    enum class Outcome : std::uint8_t { GoesOn, IsDone };

    Outcome meetGap(const Train& train, std::size_t leg);
    [[nodiscard]] bool waits(const Train& train, std::size_t leg);
    /// Whether an order to take one train in so many leaves this one out.
    bool isLeftOut(const Order& order, const Train& train, std::size_t leg);
    /// The treatments that apply to the train, the one that decides first.
    [[nodiscard]] std::vector<const Order*> treatmentsOf(const Train& train, std::size_t leg) const;
    bool takeDetour(const Train& train, std::size_t leg, const Order& order);
    void endBy(const Order& order, const Train& train, std::size_t leg);
    void endAt(const Train& train, std::optional<std::size_t> call, std::size_t leg);

    [[nodiscard]] bool comesBy(const Train& train, std::size_t leg, StationId station) const;
    [[nodiscard]] bool canTurnAt(const Train& train, std::size_t call) const;
    /// The first or the last call before the gap at which the train can still turn, or stay where it begins.
    [[nodiscard]] std::optional<std::size_t> firstTurningCall(const Train& train, std::size_t leg) const;
    [[nodiscard]] std::optional<std::size_t> lastTurningCall(const Train& train, std::size_t leg) const;

    const Situation& situation_;
    OrderBook& book_;
    DetourCache& detours_;
    Plan& plan_;
    std::vector<Ending> endings_;
    std::map<decltype(Ending::side), const Order*> turnOrders_;
    std::set<TrainId> cancelled_;
    /// How many trains each order has seen of each line from each side.
    std::map<std::tuple<const Order*, std::string, StationId>, int> counts_;
};

}  // namespace turnback::detail
