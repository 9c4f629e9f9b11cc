#pragma once

#include "engine/setup/revision.h"

/// Changes to stations and links, which keep every train on links. All throw `Refusal`.
namespace turnback::setup {

/// Without a code it gets a new one: "S1", "S2" and so on.
StationId addStation(Revision& revision, Station station);
void setStation(Revision& revision, StationId id, Station station);
/// Trains that end there end one stop earlier. If it lies on a plain line, its two links become one.
void removeStation(Revision& revision, StationId id);
/// `kept` takes over the links, calls, platforms and passengers of `other`, which goes. A link between them is added to
/// the length of those links.
void joinStations(Revision& revision, StationId kept, StationId other);

/// Double track, as long as the crow flies, at 80 km/h.
LinkId addLink(Revision& revision, StationId from, StationId to);
/// Its ends stay.
void setLink(Revision& revision, LinkId id, Link link);
/// Only if no train runs over it.
void removeLink(Revision& revision, LinkId id);

/// The stations that the quickest other way by rail leads through, from the link's first end; none if there is none
/// that its trains could be taking.
StationPath wayRound(const Network& network, LinkId id);
/// Replaces the link by the way through these stations, which its trains then pass. Missing links of that way are
/// made from their share of this one.
void routeThrough(Revision& revision, LinkId id, const StationPath& via);
/// Without a position, the new station lies half-way.
StationId splitLink(Revision& revision, LinkId id, Station station);

}  // namespace turnback::setup
