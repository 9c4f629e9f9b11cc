#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/base/time.h"
#include "engine/model/circulation.h"

namespace turnback {

inline constexpr std::size_t kMostUnitsInTrain = 4;

struct UnitType {
    std::string name;
    int capacity = 0;
    /// If this is unset, there is a seat for every passenger.
    std::optional<int> seats;
    /// The length may be in carriages or in metres, as long as all lengths in the fleet use the same measure.
    int length = 1;
    /// Only units of one family can be coupled.
    std::string family;
    bool operator==(const UnitType&) const = default;
};

/// Which compositions the trains of a line may have.
struct CompositionRule {
    /// If this is empty, the rule applies to every line that has no rule of its own.
    std::string line;
    /// The family of units that the line uses; empty allows any.
    std::string family;
    /// The greatest length of a composition, in the measure of `UnitType::length`.
    std::optional<int> longest;
    /// Each allowed composition lists its unit types, front first, and may also run the other way round. If none is
    /// listed, every sequence of up to three units is allowed, or of up to four if `longest` is set.
    std::vector<std::vector<std::string>> compositions;
    bool operator==(const CompositionRule&) const = default;
};

/// An end of a train, as seen in the direction in which it leaves the station.
enum class Side : std::uint8_t { None, Front, Rear, Both };

/// How a station can change a train's composition.
struct ShuntingRule {
    StationId station;
    Side couples = Side::Front;
    Side uncouples = Side::Rear;
    /// Whether trains that only stop here on their way can be changed too, and not just those that start or end here.
    bool enRoute = false;
    /// Whether trains reverse here. If this is unset, a train reverses when it leaves by the link that it came on.
    std::optional<bool> reverses;
    /// How long it takes until a unit that has come off one train can leave in another.
    Seconds time = minutes(20);
    /// The greatest length of a train that stops here; unset if there is no limit.
    std::optional<int> longest;
    bool operator==(const ShuntingRule&) const = default;
};

/// The units of one type that spend the night at a station.
struct Depot {
    StationId station;
    std::string type;
    /// The number of units at the start of the day. If this is unset, there are as many as the day needs.
    std::optional<int> start;
    /// The number of further units that are kept back for disruptions.
    int reserve = 0;
    /// The number of units wanted at the end of the day, not counting the reserve. If this is unset, the depot should
    /// end the day as it began, or as the planned circulation leaves it.
    std::optional<int> end;
    bool operator==(const Depot&) const = default;
};

/// Says which train the units of `train` run next.
struct Working {
    TrainId train;
    /// If this is unset, the units are put away in the depot.
    std::optional<TrainId> next;
    bool operator==(const Working&) const = default;
};

/// What one unit of the circulation must or must not do today.
struct UnitRestriction {
    std::string unit;
    /// The workshop at which the unit has to end its day, by `due` if that is set.
    std::optional<StationId> workshop;
    std::optional<Time> due;
    /// The furthest that the unit may run over the whole day.
    std::optional<int> mostKilometres;
    bool operator==(const UnitRestriction&) const = default;
};

/// The weights in the cost of a circulation. The defaults are those of Haahr et al. (2015), tables 4 and 10.
struct StockPenalties {
    double tripWithoutUnit = 1'000'000;
    /// The cost of running one carriage or metre of train for a kilometre.
    double kilometre = 1;
    double missingSeatKilometre = 0.5;
    double newShunting = 1000;
    /// The cost of a shunting move that is of the planned kind, but moves other units.
    double alteredShunting = 100;
    double cancelledShunting = 100;
    double unitOffBalance = 10'000;
    double brokenRestriction = 100'000;
    bool operator==(const StockPenalties&) const = default;
};

/// The rolling stock and the rules of its circulation. Every part is optional: `workingFleet` fills in what is missing.
struct Fleet {
    std::vector<UnitType> types;
    std::vector<CompositionRule> compositions;
    std::vector<ShuntingRule> shunting;
    std::vector<Depot> depots;
    std::vector<Working> workings;
    std::vector<UnitRestriction> restrictions;
    StockPenalties penalties;
    /// The penalties that apply when a circulation's cost is weighed against passengers' delay minutes. They come from
    /// Kroon et al. (2015), section 9.1.
    StockPenalties loopPenalties{
        .kilometre = 0.0001, .missingSeatKilometre = 0, .newShunting = 500, .unitOffBalance = 400};
    /// The circulation of the planned timetable.
    Circulation circulation;

    [[nodiscard]] const UnitType* findType(std::string_view name) const {
        for (const UnitType& type : types) {
            if (type.name == name) return &type;
        }
        return nullptr;
    }
    bool operator==(const Fleet&) const = default;
};

}  // namespace turnback
