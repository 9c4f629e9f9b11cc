#pragma once

#include "engine/setup/revision.h"

/// Changes to stations and links, after which every train still runs over links. An edit that cannot be made throws
/// `Refusal`.
namespace turnback::setup {

/// A station without a code is given a free one, such as "S12".
StationId addStation(Revision& revision, Station station);
void setStation(Revision& revision, StationId id, Station station);
/// Trains that start or end at the station are cut back by one stop. If it has exactly two links, they become one. A
/// junction that trains run through cannot be removed.
void removeStation(Revision& revision, StationId id);
/// `kept` takes over the links, calls, platforms and passengers of `other`, which is removed. If a link joined the two,
/// its length and running time are added to each link that is taken over.
void joinStations(Revision& revision, StationId kept, StationId other);

/// Adds a double-track link that is as long as the crow flies, with the running time for 80 km/h.
LinkId addLink(Revision& revision, StationId from, StationId to);
/// Replaces the link's properties. The ends given in `link` are ignored.
void setLink(Revision& revision, LinkId id, Link link);
/// Refuses if any train or bus runs over the link.
void removeLink(Revision& revision, LinkId id);

/// Returns the intermediate stations of the quickest other way by rail between the link's ends, in order from its
/// `from` end. The result is empty if there is no such way, or it is too slow for the link's trains to be taking it.
StationPath wayRound(const Network& network, LinkId id);
/// Replaces the link by the way through these stations, which its trains then pass. Links that the way lacks are added,
/// each with its share of this link's length and running time.
void routeThrough(Revision& revision, LinkId id, const StationPath& via);
/// Adds a station on the link, and divides the link there. A station without a position is put half-way.
StationId splitLink(Revision& revision, LinkId id, Station station);

}  // namespace turnback::setup
