#pragma once

#include <functional>
#include <optional>
#include <stop_token>
#include <vector>

#include "engine/model/scenario.h"
#include "engine/model/trip.h"
#include "engine/passengers/fixed_point.h"
#include "engine/passengers/indicators.h"
#include "engine/passengers/spread.h"

namespace turnback {

struct RealisationOptions {
    /// Unset: the scenario's.
    std::optional<PriorityRule> rule;
    /// Of the first realisation; the others count up from it.
    std::uint64_t seed = 1;
    std::size_t count = 100;
    /// 0: one for each core. It never changes the result.
    int threads = 0;
    /// If set, each realisation is iterated, and left out unless it settles.
    std::optional<FixedPointOptions> fixedPoint;
    /// Whether the spreads by demand row and by trip are wanted.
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
        Trip trip;
        double passengers = 0;
        IndicatorSpreads spreads;
        bool operator==(const TripSpreads&) const = default;
    };

    PriorityRule rule = PriorityRule::Random;
    /// Of the noise; 0 for the random order.
    double scale = 0;
    /// All who were assigned.
    double passengers = 0;
    /// Of those realisations that count.
    std::vector<Outcome> outcomes;
    std::size_t unsettled = 0;
    IndicatorSpreads overall;

    /// How many realisations the two below rest on: the first ones, as many as fit in 256 MB.
    std::size_t detailedCount = 0;
    std::vector<RowSpreads> byRow;
    std::vector<TripSpreads> byTrip;

    bool operator==(const Realisations&) const = default;
};

/// Assigns the timetable once for each realisation (Binder 2017, section 4.5.2). `onEach` is called after every
/// one, on any thread. A stop request ends it early with those that are done.
Realisations realise(const Scenario& scenario, const Timetable& timetable, const RealisationOptions& options,
                     const std::stop_token& stop = {}, const std::function<void()>& onEach = {});

}  // namespace turnback
