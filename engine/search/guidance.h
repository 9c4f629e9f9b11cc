#pragma once

#include <array>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "engine/measures/wording.h"
#include "engine/search/objectives.h"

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
        /// Every piece of a train, or an extra, with its exact times.
        Train,
        /// The route, stops, unit and waits of the pieces that one measure acts on. Knock-on may still delay them.
        Measure
    };

    Kind kind = Kind::Train;
    /// In a dispatcher's words.
    std::string label;
    /// The planned train of which nothing but these pieces may run; unset for an extra, and for most measures.
    std::optional<TrainId> whole;
    /// The locked trains, then the units that they need.
    std::vector<Train> trains;

    /// Whether the lock has a say in this train or in another piece of it.
    [[nodiscard]] bool concerns(const Train& train) const;
    bool operator==(const Lock&) const = default;
};

/// `train` names one of the plan's trains, or a planned train. Unset if there is no such train.
std::optional<Lock> lockTrain(const Situation& situation, const Plan& plan, std::string_view train);
/// Unset for a measure that acts on no train.
std::optional<Lock> lockMeasure(const Situation& situation, const Plan& plan, const Measure& measure);
/// The running trains whose times the locks fix.
std::vector<std::string> fixedTrainsOf(const std::vector<Lock>& locks);

/// The kinds of measure that a search can do without. Forbidding `Hold` bars the holds that nothing forces.
inline constexpr std::array kForbiddable{MeasureKind::Bus,  MeasureKind::ExtraTrain, MeasureKind::Reserve,
                                         MeasureKind::Turn, MeasureKind::Divert,     MeasureKind::ExtraStop,
                                         MeasureKind::Hold, MeasureKind::Cancel};

/// What a dispatcher knows and the model does not. Only the default search takes a start, locks and bans.
struct Guidance {
    /// A plan to start from, beside the search's own concepts. Its structure must be sound.
    std::optional<Plan> start;
    std::vector<Lock> locks;
    /// What is locked, or already under way, is exempt.
    std::set<MeasureKind> forbidden;
    /// The front keeps to these; if no plan found does, it is the plans that come closest.
    Limits limits;
};

}  // namespace turnback
