#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/model/scenario.h"

namespace turnback {

/// A disruption that really happened, placed on a scenario's network and service day.
struct Incident {
    /// As the log has it.
    std::string id;
    /// Of the service day; unset if the log has none.
    std::optional<Date> date;
    Time start;
    Time end;
    std::string cause;
    /// Never empty.
    std::vector<LinkId> links;
    int tracksLeft = 0;
    /// Where the log did not say.
    bool endIsAssumed = false;
    bool tracksAreAssumed = false;

    bool operator==(const Incident&) const = default;
};

/// One for each link. A link loses a track even if it has no more than are said to be left.
std::vector<Disruption> disruptionsOn(const Network& network, std::span<const LinkId> links, Time start, Time end,
                                      int tracksLeft);

inline std::vector<Disruption> disruptionsOf(const Network& network, const Incident& incident) {
    return disruptionsOn(network, incident.links, incident.start, incident.end, incident.tracksLeft);
}

/// "Gouda–Utrecht", with links in a row as one stretch, and other links after a comma.
std::string placeOf(const Network& network, std::span<const LinkId> links);

/// The links of the quickest way by rail; none if there is no such way.
std::vector<LinkId> linksBetween(const Network& network, StationId from, StationId to);

/// The median over the incidents of this cause whose end is known, or over all if those are fewer than five.
/// An hour if none has an end.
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
