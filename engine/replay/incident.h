#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/model/scenario.h"

namespace turnback {

/// A disruption that really happened, placed on a scenario's network and service day.
struct Incident {
    /// The incident's id in the log that it came from.
    std::string id;
    /// The date of the service day. Unset if the log has none.
    std::optional<Date> date;
    Time start;
    Time end;
    std::string cause;
    /// There is always at least one link.
    std::vector<LinkId> links;
    int tracksLeft = 0;
    /// These two are set where the log did not give the end or the tracks left.
    bool endIsAssumed = false;
    bool tracksAreAssumed = false;

    bool operator==(const Incident&) const = default;
};

/// Makes a disruption for each link. Every link loses at least one track, even if it has no more than `tracksLeft`.
std::vector<Disruption> disruptionsOn(const Network& network, std::span<const LinkId> links, Time start, Time end,
                                      int tracksLeft);

inline std::vector<Disruption> disruptionsOf(const Network& network, const Incident& incident) {
    return disruptionsOn(network, incident.links, incident.start, incident.end, incident.tracksLeft);
}

/// Names the links, as in "Gouda–Utrecht". Links in a row are named as one stretch, and stretches are separated by
/// commas.
std::string placeOf(const Network& network, std::span<const LinkId> links);

/// The links of the quickest way by rail; none if there is no such way.
std::vector<LinkId> linksBetween(const Network& network, StationId from, StationId to);

/// The median duration of the incidents with this cause, or of all incidents if fewer than five have it. Only those
/// whose end is known count. If there are none, it is an hour.
Seconds typicalDuration(std::span<const Incident> incidents, std::string_view cause);

/// Unset members let everything pass.
struct IncidentFilter {
    std::optional<Date> from;
    std::optional<Date> until;
    std::optional<std::string> cause;
    std::optional<LinkId> link;
    Seconds shortest{};
    std::optional<Seconds> longest;

    [[nodiscard]] bool admits(const Incident& incident) const;
};

}  // namespace turnback
