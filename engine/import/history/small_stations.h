#pragma once

#include <filesystem>
#include <map>
#include <set>

#include "engine/model/network.h"

/// Three ways to tell which small stations lie along each link. A small station is one that a log names but the network
/// leaves out. All codes are in lower case.
namespace turnback::detail {

using Codes = std::set<std::string>;
using CodesByLink = IdVector<LinkId, Codes>;
/// Maps a log's code to its station, for the stations that the network has.
using KnownStations = std::map<std::string, StationId>;

/// Reads positions by code from a table with `code` or `station`, and `geo_lat, geo_lng` or `lat, lon`. Throws
/// `InputError`.
std::map<std::string, Position> readPositions(const std::filesystem::path& file);

/// Puts a station on a link if it lies near the straight line between the link's ends, the link is long enough to pass
/// it, and no other link runs much nearer.
CodesByLink stationsByPosition(const Network& network, const KnownStations& known,
                               const std::map<std::string, Position>& positions);

/// Puts on each link the stations of the shortest way between its ends in a table of neighbouring stations, which has
/// the columns `from` and `to`. Throws `InputError`.
CodesByLink stationsByNeighbours(const Network& network, const KnownStations& known, const std::filesystem::path& file,
                                 const std::map<std::string, Position>& positions);

/// Learns from the incidents that name both ends of a link, some small stations, and no other station of the network. A
/// small station is put on the link if nearly all of those incidents name it.
CodesByLink stationsByLog(const Network& network, const KnownStations& known, std::span<const Codes> incidents);

}  // namespace turnback::detail
