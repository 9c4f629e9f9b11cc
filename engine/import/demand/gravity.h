#pragma once

#include "engine/import/demand/demand_table.h"

namespace turnback {

struct GravityOptions {
    static constexpr int kMostPassengers = 100'000'000;

    int passengers = 0;
    std::uint64_t seed = 1;
    /// A table of `hour` and `share` that says when passengers leave. If this is empty, a made-up weekday with two
    /// peaks is used.
    std::filesystem::path profile;
};

/// A number of passengers that fills the peak trains of most railways without swamping them.
int plausiblePassengers(const Scenario& scenario);

/// Makes up a day's demand: more between stations with many trains, less between those far apart, and only for
/// journeys that the timetable offers. Throws `InputError` if it offers none.
DemandImport gravityDemand(const Scenario& scenario, const GravityOptions& options);

}  // namespace turnback
