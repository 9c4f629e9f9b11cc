#pragma once

#include <array>
#include <set>

#include "engine/measures/wording.h"
#include "engine/replay/incident.h"

namespace turnback {

/// What a trainer can put out of a trainee's reach.
inline constexpr std::array kWithholdable{MeasureKind::Bus,  MeasureKind::ExtraTrain, MeasureKind::Reserve,
                                          MeasureKind::Turn, MeasureKind::Divert,     MeasureKind::ExtraStop};

/// What the control centre is told at one time.
struct Forecast {
    Time at;
    /// Unset: nobody can say.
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
    /// The earliest is the first news of it. With none, it is reported when it starts, without a forecast.
    std::vector<Forecast> forecasts;
    bool operator==(const ExerciseIncident&) const = default;
};

struct TrainersNote {
    Time at;
    std::string text;
    bool operator==(const TrainersNote&) const = default;
};

/// A plan for the whole day that results are set beside, such as the operator's concept.
struct ReferencePlan {
    std::string name;
    Plan plan;
    bool operator==(const ReferencePlan&) const = default;
};

/// One run through an exercise to its end.
struct Attempt {
    std::string name;
    /// One for each piece of news that asked for a decision. Unset: no new orders.
    std::vector<std::optional<Plan>> decisions;
    bool operator==(const Attempt&) const = default;
};

struct Exercise {
    std::string name;
    /// Shown to the trainee at the start.
    std::string briefing;
    std::vector<ExerciseIncident> incidents;
    std::vector<TrainersNote> notes;
    /// What is planned for when there is no forecast, or one has run out.
    Seconds assumedDuration = minutes(60);
    bool offersSuggestions = true;
    std::set<MeasureKind> forbidden;
    /// Points for a unit of operating cost and of deviation; a minute of passengers' delay is one point.
    double costWeight = 1;
    double deviationWeight = 1;
    std::vector<ReferencePlan> references;
    /// They hold only for the incidents, the assumed duration and the bans as they are.
    std::vector<Attempt> attempts;

    /// Whether a run through the other is a run through this.
    [[nodiscard]] bool playsLike(const Exercise& other) const {
        return incidents == other.incidents && assumedDuration == other.assumedDuration && forbidden == other.forbidden;
    }
    bool operator==(const Exercise&) const = default;
};

/// What a project keeps for trainers.
struct Training {
    std::vector<Incident> incidents;
    std::vector<Exercise> exercises;

    /// One with the id and the date of a present one is left out. Returns how many were new.
    std::size_t addIncidents(std::vector<Incident> imported);
    bool operator==(const Training&) const = default;
};

/// Why the exercise cannot be played, as a sentence without its full stop; unset if it can.
std::optional<std::string> faultOf(const Network& network, const Exercise& exercise);

/// Logs have no forecasts, so they are made up: the first from the typical duration, and more as each runs out.
Exercise exerciseFrom(const Scenario& scenario, const Incident& incident, Seconds typicalDuration);

/// Disruptions with the same times become one incident, reported at its start with the right end.
Exercise exerciseFrom(std::span<const Disruption> disruptions);

/// The scenario with the exercise's incidents, as they really are, in place of its disruptions.
Scenario truthOf(Scenario scenario, const Exercise& exercise);

}  // namespace turnback
