#pragma once

#include <functional>
#include <optional>
#include <stop_token>
#include <vector>

#include "engine/model/od_pair.h"
#include "engine/model/situation.h"
#include "engine/passengers/fixed_point.h"
#include "engine/passengers/indicators.h"
#include "engine/passengers/spread.h"

namespace turnback {

struct RealisationOptions {
    /// If this is unset, the scenario's rule is used.
    std::optional<PriorityRule> rule;
    /// The seed of the first realisation. The others count up from it.
    std::uint64_t seed = 1;
    std::size_t count = 100;
    /// With 0 there is a thread for each core. The number of threads never changes the result.
    int threads = 0;
    /// If this is set, each realisation is iterated to a fixed point, and is left out unless it settles.
    std::optional<FixedPointOptions> fixedPoint;
    /// Whether to work out the spreads for each demand row and for each origin and destination.
    bool detailed = true;
};

using IndicatorSpreads = IndicatorsOf<Spread>;

/// What one priority rule does to a timetable's passengers over many draws of its noise.
struct Realisations {
    struct Outcome {
        std::uint64_t seed = 0;
        Indicators indicators;
        bool operator==(const Outcome&) const = default;
    };
    struct RowSpreads {
        std::size_t demandRow = 0;
        IndicatorSpreads spreads;
        bool operator==(const RowSpreads&) const = default;
    };
    struct TripSpreads {
        OdPair trip;
        double passengers = 0;
        IndicatorSpreads spreads;
        bool operator==(const TripSpreads&) const = default;
    };

    PriorityRule rule = PriorityRule::Random;
    /// The scale of the noise; 0 for the random order.
    double scale = 0;
    /// The number of passengers who were assigned.
    double passengers = 0;
    /// There is an outcome for each realisation that was completed and, if it was iterated, settled.
    std::vector<Outcome> outcomes;
    std::size_t unsettled = 0;
    IndicatorSpreads overall;

    /// The number of realisations that `byRow` and `byTrip` rest on. Only the first ones are used, as many as fit in
    /// 256 MB.
    std::size_t detailedCount = 0;
    std::vector<RowSpreads> byRow;
    std::vector<TripSpreads> byTrip;

    bool operator==(const Realisations&) const = default;
};

/// Assigns the timetable once for each realisation (Binder 2017, section 4.5.2). `onEach` is called after every
/// one, on any thread. A stop request ends it early with those that are done.
Realisations realise(const Scenario& scenario, const Timetable& timetable, const RealisationOptions& options,
                     const std::stop_token& stop = {}, const std::function<void()>& onEach = {});
/// Does the same for any decision of the day: the usual journeys are those under the plan in force.
Realisations realisePlan(const Situation& situation, const Plan& plan, const RealisationOptions& options,
                         const std::stop_token& stop = {}, const std::function<void()>& onEach = {});

}  // namespace turnback
