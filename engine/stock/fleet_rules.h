#pragma once

#include <map>
#include <span>

#include "engine/model/scenario.h"

namespace turnback::detail::stock {

using TypeId = Id<struct TypeTag>;
using CompositionId = Id<struct CompositionTag>;

inline constexpr CompositionId kNoUnits{0};

struct Composition {
    /// Front first.
    std::vector<TypeId> units;
    int capacity = 0;
    int seats = 0;
    int length = 0;
};

/// A fleet's rules with their defaults filled in, and every composition numbered.
class FleetRules {
public:
    /// Both must outlive it. Throws `std::runtime_error` if a line has more compositions than can be planned with.
    FleetRules(const Scenario& scenario, const Fleet& fleet);

    [[nodiscard]] const Fleet& fleet() const { return fleet_; }
    [[nodiscard]] IdRange<TypeId> types() const { return IdRange<TypeId>(fleet_.types.size()); }
    [[nodiscard]] const UnitType& operator[](TypeId type) const { return fleet_.types[type.index()]; }
    [[nodiscard]] TypeId typeNamed(std::string_view name) const;

    [[nodiscard]] const Composition& operator[](CompositionId id) const { return compositions_[id]; }
    CompositionId numberOf(std::span<const TypeId> units);
    /// The compositions that the line's trains may have. Each is listed both ways round.
    [[nodiscard]] const std::vector<CompositionId>& allowedOn(const std::string& line) const;

    [[nodiscard]] const ShuntingRule& at(StationId station) const { return shunting_[station]; }
    /// Whether a train that has come from `before` leaves `station` for `after` with its other end first.
    [[nodiscard]] bool reverses(StationId before, StationId station, StationId after) const {
        return at(station).reverses.value_or(before == after);
    }
    /// Whether the train has turned round between leaving one call and reaching another.
    [[nodiscard]] bool flips(const Train& train, std::size_t fromCall, std::size_t toCall) const;

private:
    std::vector<CompositionId> compositionsUnder(const CompositionRule& rule);
    [[nodiscard]] std::vector<std::vector<TypeId>> everyOrder(const CompositionRule& rule) const;

    const Fleet& fleet_;
    IdVector<CompositionId, Composition> compositions_;
    std::map<std::vector<TypeId>, CompositionId> numbers_;
    std::map<std::string, std::vector<CompositionId>> byLine_;
    IdVector<StationId, ShuntingRule> shunting_;
};

/// No unit goes from one train to the next faster than this, unless the fleet's workings say so.
inline Seconds leastLayover(const Settings& settings) {
    return std::min(settings.layover, settings.turn);
}

}  // namespace turnback::detail::stock
