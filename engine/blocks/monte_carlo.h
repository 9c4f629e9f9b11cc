#pragma once

#include "engine/blocks/micro.h"
#include "engine/passengers/spread.h"

namespace turnback {

/// A shifted Weibull distribution of delays, with its scale and shift in minutes. The defaults are assumed, not fitted.
struct Weibull {
    double shape = 1;
    double scale = 5;
    double shift = -1;

    [[nodiscard]] double quantile(double probability) const;
};

/// Draws a delay for each train, in whole seconds and of at most four hours. A train that would be early is on time.
std::vector<Seconds> drawEntranceDelays(std::size_t trains, const Weibull& distribution, std::uint64_t seed,
                                        std::uint64_t draw = 0);

struct BatchOptions {
    Weibull distribution;
    std::size_t draws = 20;
    std::vector<MicroMethod> methods{MicroMethod::H2, MicroMethod::H3};
    /// The time limit in these options is for each method in each draw.
    MicroOptions micro;
};

struct BatchDraw {
    double meanDelayMinutes = 0;
    double boundMinutes = 0;
    /// These two have a figure for each of `BatchOptions::methods`, in the same order.
    std::vector<double> travelMinutes;
    std::vector<double> seconds;
};

/// Runs the methods on one draw of delays after another, and calls `done` after each. If it is stopped, it returns the
/// draws that are complete.
std::vector<BatchDraw> runBatch(const CorridorStudy& study, const BatchOptions& options,
                                const std::stop_token& stop = {},
                                const std::function<void(const BatchDraw&)>& done = {});

/// How one figure of a draw is spread over the batch.
Spread spreadOver(const std::vector<BatchDraw>& draws, const std::function<double(const BatchDraw&)>& figure);

}  // namespace turnback
