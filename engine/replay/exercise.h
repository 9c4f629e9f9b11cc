#pragma once

#include <array>
#include <set>

#include "engine/dispatch/wording.h"
#include "engine/replay/incident.h"

namespace turnback {

/// The kinds of measure that a trainer can forbid a trainee to use.
inline constexpr std::array kWithholdable{MeasureKind::Bus,  MeasureKind::ExtraTrain, MeasureKind::Reserve,
                                          MeasureKind::Turn, MeasureKind::Divert,     MeasureKind::ExtraStop};

/// What the control centre is told at one time.
struct Forecast {
    Time at;
    /// When the incident is expected to end. Unset if nobody can say.
    std::optional<Time> end;
    bool operator==(const Forecast&) const = default;
};

/// One incident of an exercise: the truth, and what is said about it.
struct ExerciseIncident {
    std::string cause;
    std::vector<LinkId> links;
    Time start;
    Time end;
    int tracksLeft = 0;
    /// The earliest forecast is the first report of the incident. If there is none, the incident is reported when it
    /// starts, with no expected end.
    std::vector<Forecast> forecasts;
    bool operator==(const ExerciseIncident&) const = default;
};

struct TrainersNote {
    Time at;
    std::string text;
    bool operator==(const TrainersNote&) const = default;
};

/// A plan for the whole day that results are compared with, such as the operator's own prepared plan.
struct ReferencePlan {
    std::string name;
    Plan plan;
    bool operator==(const ReferencePlan&) const = default;
};

/// One run through an exercise.
struct Attempt {
    std::string name;
    /// The plan issued at each piece of news that asked for a decision. Unset where the trainee issued none.
    std::vector<std::optional<Plan>> decisions;
    bool operator==(const Attempt&) const = default;
};

struct Exercise {
    std::string name;
    /// Shown to the trainee at the start.
    std::string briefing;
    std::vector<ExerciseIncident> incidents;
    std::vector<TrainersNote> notes;
    /// How much longer an incident is assumed to last when there is no forecast, or one has run out.
    Seconds assumedDuration = minutes(60);
    bool offersSuggestions = true;
    std::set<MeasureKind> forbidden;
    /// The points for a unit of operating cost and for a unit of deviation. A minute of passengers' delay is one point.
    double costWeight = 1;
    double deviationWeight = 1;
    std::vector<ReferencePlan> references;
    /// The attempts are valid only as long as the incidents, the assumed duration and the forbidden measures stay the
    /// same.
    std::vector<Attempt> attempts;
    /// The attempts that have stopped halfway, with the decisions taken so far. They are valid just as long.
    std::vector<Attempt> unfinished;

    /// Whether an attempt at the other exercise is also a valid attempt at this one.
    [[nodiscard]] bool playsLike(const Exercise& other) const {
        return incidents == other.incidents && assumedDuration == other.assumedDuration && forbidden == other.forbidden;
    }
    bool operator==(const Exercise&) const = default;
};

/// What a project keeps for trainers.
struct Training {
    std::vector<Incident> incidents;
    std::vector<Exercise> exercises;

    /// Adds the incidents, except any that has the id and the date of one that is here already. Returns how many were
    /// added.
    std::size_t addIncidents(std::vector<Incident> imported);
    bool operator==(const Training&) const = default;
};

/// Why the exercise cannot be played, as a sentence without its full stop; unset if it can.
std::optional<std::string> faultOf(const Network& network, const Exercise& exercise);

/// Makes an exercise of a logged incident. Logs have no forecasts, so they are made up: the first from the typical
/// duration, and another shortly before each runs out.
Exercise exerciseFrom(const Scenario& scenario, const Incident& incident, Seconds typicalDuration);

/// Makes an exercise of disruptions. Those with the same times and tracks left become one incident, which is reported
/// at its start with its true end.
Exercise exerciseFrom(std::span<const Disruption> disruptions);

/// The scenario with the exercise's incidents, as they really are, in place of its disruptions.
Scenario truthOf(Scenario scenario, const Exercise& exercise);

}  // namespace turnback
