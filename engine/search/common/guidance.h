#pragma once

#include <array>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "engine/dispatch/wording.h"
#include "engine/evaluation/objectives.h"

namespace turnback {

/// Upper bounds on the objectives (Binder 2017, section 5.4.5).
struct Limits {
    std::array<std::optional<double>, kObjectives.size()> most;

    std::optional<double>& operator[](Objective objective) { return most.at(static_cast<std::size_t>(objective)); }
    const std::optional<double>& operator[](Objective objective) const {
        return most.at(static_cast<std::size_t>(objective));
    }
    /// By how much the point passes the bound; 0 if it does not.
    [[nodiscard]] double excess(const Objectives& point, Objective objective) const;
    [[nodiscard]] bool admit(const Objectives& point) const;
    bool operator==(const Limits&) const = default;
};

/// A decision that a search must keep. It carries the trains that it is about, so it outlives the plan it came from.
struct Lock {
    enum class Kind : std::uint8_t {
        /// Every piece of a train, or an extra, is locked with its exact times.
        Train,
        /// The pieces that one measure acts on keep their route, stops, unit and waits. They may still take knock-on
        /// delay.
        Measure
    };

    Kind kind = Kind::Train;
    /// The lock as it is described to the dispatcher.
    std::string label;
    /// If this is set, no piece of that planned train may run except those in `trains`. It is unset for an extra, and
    /// for every measure but a cancellation.
    std::optional<TrainId> whole;
    /// The locked trains, each followed by the trains that its unit comes from.
    std::vector<Train> trains;

    /// Whether the lock holds this train, or another piece of the same planned train.
    [[nodiscard]] bool concerns(const Train& train) const;
    bool operator==(const Lock&) const = default;
};

/// Locks one of the plan's trains, or a planned train, by its name. The result is unset if there is no such train.
std::optional<Lock> lockTrain(const Situation& situation, const Plan& plan, std::string_view train);
/// Locks one of the plan's measures. The result is unset for a measure that acts on no train.
std::optional<Lock> lockMeasure(const Situation& situation, const Plan& plan, const Measure& measure);
/// The running trains whose times the locks fix.
std::vector<std::string> fixedTrainsOf(const std::vector<Lock>& locks);

/// The kinds of measure that a search can do without. Forbidding `Hold` bars the holds that nothing forces.
inline constexpr std::array kForbiddable{MeasureKind::Bus,  MeasureKind::ExtraTrain, MeasureKind::Reserve,
                                         MeasureKind::Turn, MeasureKind::Divert,     MeasureKind::ExtraStop,
                                         MeasureKind::Hold, MeasureKind::Cancel};

/// What a dispatcher knows and the model does not. The thesis preset takes no start, locks or bans.
struct Guidance {
    /// A plan to start from, beside the search's own initial solutions. Its structure must be sound.
    std::optional<Plan> start;
    std::vector<Lock> locks;
    /// The banned kinds of measure. Whatever is locked, or already under way, is exempt.
    std::set<MeasureKind> forbidden;
    /// The front keeps within these limits if any plan found does. Otherwise no plan is dropped for passing them.
    Limits limits;
    /// Orders that every concept is to have. The train-by-train search takes no account of them.
    std::vector<detail::Order> lockedOrders;
};

}  // namespace turnback
