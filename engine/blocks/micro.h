#pragma once

#include <array>
#include <memory>
#include <stop_token>

#include "engine/blocks/block_schedule.h"
#include "engine/model/situation.h"

/// Delay management on block sections, after Corman et al. (2017).
namespace turnback {

namespace detail::micro {
struct Traffic;
}

enum class MicroMethod : std::uint8_t {
    /// Keeps the timetable's order of trains, and chooses the departures for the passengers by an integer program.
    H1,
    /// Keeps the timetable's order of trains, and runs every train as early as it can.
    H2,
    /// Schedules the trains for the passengers on board and routes the passengers again, in turns.
    H3,
    /// Solves the full model, an integer program that decides the trains' order, their times and the passengers'
    /// journeys together.
    Exact
};

inline constexpr std::array kMicroMethods{MicroMethod::H1, MicroMethod::H2, MicroMethod::H3, MicroMethod::Exact};
/// "H1", "H2", "H3", "Exact".
std::string_view nameOf(MicroMethod method);

/// Makes the train `first` leave the station before the train `second` enters the same link, from either end.
struct ForcedPrecedence {
    std::string first;
    std::string second;
    StationId station;
    bool operator==(const ForcedPrecedence&) const = default;
};

struct CorridorScope {
    /// If this is empty, the corridor is the one that has blocks, else the one over the longest disruption, else the
    /// longest line.
    StationPath corridor;
    /// A train that is on the corridor at any moment in this time is studied over its whole run there. If both ends are
    /// unset, the time is all of a short day, else two hours from the disruption, else the busiest two hours.
    std::optional<Time> from;
    std::optional<Time> until;
    std::vector<ForcedPrecedence> orders;
    /// Seeds the assignment that finds the passengers who ride through the corridor.
    std::uint64_t seed = 1;
    /// Whether the disruptions apply. If unset, they do unless the plan is empty, which then stands for normal service.
    std::optional<bool> isDisrupted;
    bool operator==(const CorridorScope&) const = default;
};

struct MicroOptions {
    /// Whether H3 and the full model may choose other tracks and routes.
    bool reroutes = true;
    /// Whether H3 ends by holding trains for passengers, which the paper's does not.
    bool holds = true;
    Solver solver = Solver::Automatic;
    double seconds = 60;
    std::uint64_t seed = 1;
};

struct CorridorFacts {
    StationPath corridor;
    Time from;
    Time until;
    bool isDisrupted = false;
    std::vector<CorridorTrain> trains;
    /// The blocks that any of the trains may use.
    std::vector<BlockSection> blocks;
    std::vector<ForcedPrecedence> orders;
    /// The numbers of origin-destination pairs and of groups among the passengers who both start and end on the
    /// corridor.
    std::size_t pairs = 0;
    std::size_t groups = 0;
    /// The number of all passengers, including those who ride through.
    double passengers = 0;
    /// What has been generated, left out or found unworkable, a sentence each.
    std::vector<std::string> remarks;
};

struct ProvenBound {
    double minutes = 0;
    SolveStatus status = SolveStatus::Optimal;
};

/// A plan's trains on one corridor, with entrance delays. It owns all that it needs, and threads may share it.
/// What cannot be done throws `std::runtime_error`, which says why and what to do.
class CorridorStudy {
public:
    /// The study starts with the scenario's entrance delays.
    CorridorStudy(const Situation& situation, const Plan& plan, const CorridorScope& scope = {});

    [[nodiscard]] const CorridorFacts& facts() const;
    /// The entrance delay of each train in `CorridorFacts::trains`.
    [[nodiscard]] const std::vector<Seconds>& delays() const;
    [[nodiscard]] CorridorStudy withDelays(std::vector<Seconds> delays) const;

    /// The plan's own times, and their conflicts.
    [[nodiscard]] BlockSchedule timetable() const;
    /// Every train with its delay as if it were alone, and the conflicts to come.
    [[nodiscard]] BlockSchedule forecast() const;
    /// If it is stopped or runs out of time, it returns the best schedule so far.
    [[nodiscard]] BlockSchedule solve(MicroMethod method, const MicroOptions& options = {},
                                      const std::stop_token& stop = {}) const;

    /// A lower bound on the total travel time, in minutes, in which each origin-destination pair has all the trains to
    /// itself (Corman et al. 2017, section 5.2).
    [[nodiscard]] double pairBound(const std::stop_token& stop = {}) const;
    /// A lower bound in which trains do not hinder each other (Corman et al. 2017, section 5.1). It is an integer
    /// program, and may take long.
    [[nodiscard]] ProvenBound macroscopicBound(const MicroOptions& options = {},
                                               const std::stop_token& stop = {}) const;

private:
    std::shared_ptr<const detail::micro::Traffic> onTime_;
    std::shared_ptr<const detail::micro::Traffic> delayed_;
};

/// How far a schedule's travel time is above a lower bound, in per cent of the bound.
double gapPercent(double travelMinutes, double boundMinutes);
/// "Utrecht–Den Bosch, 07:00–09:00: 32 trains, 200 blocks, 14,500 passengers."
std::string describe(const Network& network, const CorridorFacts& facts);

}  // namespace turnback
