#pragma once

#include <span>

#include "engine/model/scenario.h"

namespace turnback::detail {

/// Disruptions of links in a row that have the same times and leave the same tracks. People speak of them as one.
struct Stretch {
    /// The stations from one end to the other.
    StationPath stations;
    /// The disruptions' positions in their list, in the sequence of the links.
    std::vector<std::size_t> positions;
    /// The first of them, which has the times of all.
    Disruption first;
};

std::vector<Stretch> stretchesOf(const Network& network, std::span<const Disruption> disruptions);

/// Words it, as in "Vevey–Montreux blocked 05:30–06:30". An uncertain end is called so.
std::string describe(const Network& network, const Stretch& stretch);
/// Words all the scenario's stretches, with semicolons between them.
std::string describeDisruptions(const Scenario& scenario);

}  // namespace turnback::detail
