#pragma once

#include <string>
#include <vector>

#include "engine/model/situation.h"

namespace turnback::ui {

/// The train's stations, up to where it first comes back to one.
StationPath corridorOf(const Train& train);
/// The quickest way, by rail if there is one.
StationPath corridorBetween(const Network& network, StationId from, StationId to);
/// A stretch of the longest route over the latest disruption, or else the longest route of all.
StationPath corridorOfDisruption(const Situation& situation);
bool showsEveryDisruption(const Situation& situation, const StationPath& corridor);

struct LineCorridor {
    std::string line;
    StationPath stations;
};

/// Each line's longest route, by line.
std::vector<LineCorridor> corridorsOfLines(const Scenario& scenario);

}  // namespace turnback::ui
