#pragma once

#include <array>
#include <functional>

#include "engine/stock/stock.h"

namespace turnback {

/// How to choose the next extra stop (Veelenturf et al. 2017, section 6).
enum class StopMethod : std::uint8_t {
    None,
    /// Simulates each candidate.
    Exact,
    /// Simulates each candidate, with the stopping train as long as it may be.
    ExactAtFullLength,
    /// Compares everybody's best journeys with and without the stop, as if there were room for all.
    Estimate,
    /// Counts the time that the stop saves those whom the train before left behind.
    Practical1,
    /// Counts as `Practical1` does, and takes off the delay to those on board.
    Practical2
};

inline constexpr std::array kStopMethods{StopMethod::None,     StopMethod::Exact,      StopMethod::ExactAtFullLength,
                                         StopMethod::Estimate, StopMethod::Practical1, StopMethod::Practical2};

/// "none", "exact", "exact*", "est", "pract1", "pract2".
std::string_view codeOf(StopMethod method);

struct ExtraStop {
    std::string train;
    StationId station;
    auto operator<=>(const ExtraStop&) const = default;
};

/// Every pass that a train has yet to make before the all-clear.
std::vector<ExtraStop> possibleStops(const Situation& situation, const Plan& plan);
/// The possible stops that are at an end of a disrupted link, or at a station where the plan drops a planned stop.
std::vector<ExtraStop> likelyStops(const Situation& situation, const Plan& plan);

struct LoopIteration {
    /// Passengers' delay, in minutes.
    double serviceCost = 0;
    /// The cost of the circulation, by the fleet's `loopPenalties`.
    double systemCost = 0;
    double refusals = 0;
    SolveStatus status = SolveStatus::Optimal;
    /// The extra stop that was added at the start of this iteration, if any.
    std::optional<ExtraStop> stop;

    [[nodiscard]] double cost() const { return serviceCost + systemCost; }
};

struct LoopOptions {
    /// The time limit in these options is for the whole loop.
    StockOptions stock;
    int iterations = 15;
    /// The weight of the newest simulation's feedback, from 0 to 1. All the earlier ones share the rest.
    double feedbackWeight = 0.35;
    StopMethod stops = StopMethod::None;
    /// The extra stops to choose from. If unset, they are the `likelyStops`.
    std::optional<std::vector<ExtraStop>> candidates;
    /// How long `StopMethod::Estimate` takes a stop to last.
    Seconds estimatedStop = minutes(1);
    /// The threads that judge the candidate stops. 0 means one for each core.
    int threads = 0;
    /// This is called after each iteration, in the thread that runs the loop.
    std::function<void(const LoopIteration&)> onIteration;
};

/// Lower bounds on the service cost. All give passengers foresight, without which they would not be bounds.
struct ServiceBounds {
    /// IC and WOC of Kroon et al. (2015), section 8, on the best plan's timetable: with room for all, and with every
    /// train as long as it may be and passengers sent where they harm least.
    double infiniteCapacity = 0;
    double withOperatorControl = 0;
    /// Veelenturf et al. (2017), section 7: with room for all, and every candidate stop made in no time.
    std::optional<double> withEveryStop;
};

struct LoopResult {
    /// The plan of the best iteration, with its circulation.
    Plan plan;
    /// There is always at least one iteration. The first has had no feedback.
    std::vector<LoopIteration> iterations;
    std::size_t best = 0;
    ServiceBounds bounds;
    double seconds = 0;
};

/// The loop of Kroon et al. (2015), section 3: reschedule the stock, simulate the passengers, and feed back where room
/// was lacking. It throws as `rescheduleStock` does.
LoopResult fitStockToPassengers(const Situation& situation, const WorkingFleet& fleet, const Plan& plan,
                                const LoopOptions& options = {});

}  // namespace turnback
