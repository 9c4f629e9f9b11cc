#pragma once

#include <string>
#include <vector>

#include "engine/model/situation.h"

namespace turnback {

/// The stations of the train's route, up to the point where it first returns to one that it has passed.
StationPath corridorOf(const Train& train);
/// The quickest route between two stations. It keeps to the railway if it can, and otherwise uses roads too.
StationPath corridorBetween(const Network& network, StationId from, StationId to);
/// Joins the stations, in the order given, with `corridorBetween`. The result is empty if one cannot be reached.
StationPath corridorThrough(const Network& network, const StationPath& stations);
/// The stations on either side of the longest-lasting disruption, along the train route over it that has the most
/// stations. Without a disruption, this is the whole of the route that has the most stations.
StationPath corridorOfDisruption(const Situation& situation);
/// The longest stretch of one train's route on which every link has a `BlockRoute`; empty if there is none.
StationPath corridorWithBlocks(const Scenario& scenario);
bool showsEveryDisruption(const Situation& situation, const StationPath& corridor);

struct LineCorridor {
    std::string line;
    StationPath stations;
};

/// For each line, the corridor of its train with the most calls. The result is sorted by the line's name.
std::vector<LineCorridor> corridorsOfLines(const Scenario& scenario);

}  // namespace turnback
