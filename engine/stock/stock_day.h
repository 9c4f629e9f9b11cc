#pragma once

#include "engine/stock/formations.h"
#include "engine/stock/workings.h"

namespace turnback::detail::stock {

/// Units that join a train from the yard, or leave it for the yard.
struct Move {
    const Train* train = nullptr;
    std::uint32_t call = 0;
    bool couples = false;
    std::vector<std::size_t> units;
    /// Whether these are all of the train's units.
    bool isWhole = false;

    [[nodiscard]] StationId station() const { return train->calls[call].station; }
    [[nodiscard]] Time time() const { return couples ? train->calls[call].departure : train->calls[call].arrival; }
};

/// A plan's circulation, read as the shunting moves that it needs. The circulation must pass `checkCirculation`, and
/// all the constructor's arguments must outlive this.
class StockDay {
public:
    StockDay(const Situation& situation, const FleetRules& rules, const Plan& plan, const Circulation& circulation);

    [[nodiscard]] const Circulation& circulation() const { return circulation_; }
    /// The moves are sorted by time.
    [[nodiscard]] const std::vector<Move>& moves() const { return moves_; }
    /// The coupling or uncoupling at that call, or null. The train may be another plan's piece of the same planned
    /// train.
    [[nodiscard]] const Move* findMove(const Train& train, std::size_t call, bool couples) const;
    /// The units with which the train leaves the call, front first. The train may be another plan's if it has left that
    /// call already, since all plans agree on the past.
    [[nodiscard]] std::vector<std::size_t> unitsLeaving(const Train& train, std::size_t call) const;
    /// Whether any unit's stint in the train begins or ends at the call, which the train must have reached already.
    [[nodiscard]] bool changesAt(const Train& train, std::size_t call) const;
    /// The types of the move's units. They are sorted, since a move is the same whichever way round its units are.
    [[nodiscard]] std::vector<TypeId> typesIn(const Move& move) const;

private:
    using Place = std::tuple<std::string_view, StationId, std::optional<std::uint32_t>, bool>;

    [[nodiscard]] Place placeOf(const Train& train, std::size_t call, bool couples) const;
    [[nodiscard]] std::vector<std::size_t> unitsAt(const Train* train, std::size_t call, bool isLeaving) const;
    [[nodiscard]] std::span<const Formation> formationsSoFarOf(const Train& train) const;
    void addMove(Move move, const std::vector<std::size_t>& staying);

    const Situation& situation_;
    const FleetRules& rules_;
    const Circulation& circulation_;
    Formations formations_;
    /// The trains by their planned name and first departure. A later plan can change neither once a train has left.
    std::map<std::pair<std::string_view, Time>, const Train*> trains_;
    std::vector<Move> moves_;
    std::map<Place, std::size_t> movesByPlace_;
};

}  // namespace turnback::detail::stock
