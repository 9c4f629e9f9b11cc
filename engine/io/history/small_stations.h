#pragma once

#include <filesystem>
#include <map>
#include <set>

#include "engine/model/network.h"

/// Three ways to tell which of a log's stations lie along a link. Codes are in lower case.
namespace turnback::detail {

using Codes = std::set<std::string>;
using CodesByLink = IdVector<LinkId, Codes>;
/// The log's codes of the network's own stations.
using KnownStations = std::map<std::string, StationId>;

/// From a table with `code` or `station`, and `geo_lat, geo_lng` or `lat, lon`. Throws `InputError`.
std::map<std::string, Position> readPositions(const std::filesystem::path& file);

/// Stations near the straight line, for which the link is long enough and no other passes much nearer.
CodesByLink stationsByPosition(const Network& network, const KnownStations& known,
                               const std::map<std::string, Position>& positions);

/// Those on the shortest way between its ends in a table of neighbours, `from, to`. Throws `InputError`.
CodesByLink stationsByNeighbours(const Network& network, const KnownStations& known, const std::filesystem::path& file,
                                 const std::map<std::string, Position>& positions);

/// Those that nearly all incidents name which name its two ends and no other station of the network.
CodesByLink stationsByLog(const Network& network, const KnownStations& known, std::span<const Codes> incidents);

}  // namespace turnback::detail
