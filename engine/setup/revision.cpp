#include "engine/setup/revision.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/base/text.h"

namespace turnback::setup {
namespace {

std::vector<SourcedCall> tidied(std::vector<SourcedCall> calls) {
    std::vector<SourcedCall> kept;
    for (SourcedCall& next : calls) {
        if (kept.empty() || kept.back().call.station != next.call.station) {
            if (!kept.empty() || next.call.stop) kept.push_back(std::move(next));
            continue;
        }
        Call& call = kept.back().call;
        call.departure = next.call.departure;
        kept.back().leavesAs = next.leavesAs;
        kept.back().source.nextSequence = next.source.nextSequence;
        call.track = next.call.track;
        call.stop |= next.call.stop;
        call.board |= next.call.board;
        call.alight |= next.call.alight;
    }
    while (!kept.empty() && !kept.back().call.stop) kept.pop_back();
    if (kept.size() < 2) return {};
    kept.front().call.arrival = kept.front().call.departure;
    kept.back().call.departure = kept.back().call.arrival;
    return kept;
}

/// Pairs each call with its names in the feed. In the result, every call's `nextSequence` is its sequence number in the
/// trip that it leaves as, and not only where two trips meet.
std::vector<SourcedCall> withSources(const Train& train, const FeedTrip& trip) {
    std::vector<SourcedCall> calls;
    std::string current = trip.tripId;
    for (std::size_t index = 0; index < train.calls.size(); ++index) {
        FeedStop stop = trip.stops.empty() ? FeedStop() : trip.stops[index];
        const std::string arriving = current;
        if (stop.nextTripId.empty()) stop.nextSequence = stop.sequence;
        if (!stop.nextTripId.empty()) current = std::exchange(stop.nextTripId, {});
        calls.push_back({train.calls[index], std::move(stop), arriving, current});
    }
    return calls;
}

/// Writes the edited calls' names back into `trip`, working out afresh where the trips of the block meet.
void takeSources(const std::vector<SourcedCall>& calls, FeedTrip& trip) {
    if (std::exchange(trip.stops, {}).empty() || calls.empty()) return;
    std::string current = calls.front().leavesAs;
    if (std::exchange(trip.tripId, current) != current) trip.routeId.clear();
    trip.stops.push_back({calls.front().source.stopId, calls.front().source.nextSequence});
    for (const SourcedCall& call : std::span(calls).subspan(1)) {
        FeedStop& stop = trip.stops.emplace_back(
            FeedStop{call.source.stopId, call.arrivesAs == current ? call.source.sequence : std::nullopt});
        if (call.leavesAs.empty() || call.leavesAs == current || &call == &calls.back()) continue;
        stop.nextTripId = current = call.leavesAs;
        stop.nextSequence = call.source.nextSequence;
    }
}

/// Moves the fleet's shunting rule, depots, workshop visits and duties from the station to its heir. They are removed
/// if there is no heir, and so is a rule or depot that the heir has already. Returns whether anything was removed.
bool dropFromFleet(Fleet& fleet, StationId station, std::optional<StationId> heir,
                   const std::function<StationId(StationId)>& renumbered) {
    const Fleet before = fleet;
    std::size_t dropped = std::erase_if(fleet.shunting, [&](const ShuntingRule& rule) {
        return rule.station == station &&
               (!heir || std::ranges::count(before.shunting, *heir, &ShuntingRule::station) > 0);
    });
    dropped += std::erase_if(fleet.depots, [&](const Depot& depot) {
        const auto isHeirs = [&](const Depot& other) { return other.station == heir && other.type == depot.type; };
        return depot.station == station && (!heir || std::ranges::any_of(before.depots, isHeirs));
    });
    if (!heir) {
        dropped +=
            std::erase_if(fleet.restrictions, [&](const UnitRestriction& rule) { return rule.workshop == station; });
        dropped += std::erase_if(fleet.circulation, [&](const Duty& duty) { return duty.depot == station; });
    }
    for (ShuntingRule& rule : fleet.shunting) rule.station = renumbered(rule.station);
    for (Depot& depot : fleet.depots) depot.station = renumbered(depot.station);
    for (Duty& duty : fleet.circulation) duty.depot = renumbered(duty.depot);
    for (UnitRestriction& rule : fleet.restrictions) {
        if (rule.workshop) rule.workshop = renumbered(*rule.workshop);
    }
    return dropped > 0;
}

/// Returns how many passengers are lost.
double dropFromDemand(std::vector<DemandRow>& demand, StationId station, std::optional<StationId> heir,
                      const std::function<StationId(StationId)>& renumbered) {
    double lost = 0;
    for (const DemandRow& row : std::exchange(demand, {})) {
        const bool isFromIt = row.origin == station;
        if ((isFromIt || row.destination == station) && (!heir || heir == (isFromIt ? row.destination : row.origin))) {
            lost += row.passengers;
            continue;
        }
        demand.push_back({renumbered(row.origin), renumbered(row.destination), row.desiredDeparture, row.passengers});
    }
    return lost;
}

/// The station's links have been dropped with their routes, so only its own station tracks still refer to it.
void dropFromSignalling(Signalling& signalling, StationId station,
                        const std::function<StationId(StationId)>& renumbered) {
    std::erase_if(signalling.tracks, [&](const StationTrack& track) { return track.station == station; });
    for (StationTrack& track : signalling.tracks) {
        track.station = renumbered(track.station);
        if (track.from) track.from = renumbered(*track.from);
        if (track.to) track.to = renumbered(*track.to);
    }
    for (BlockRoute& route : signalling.routes) {
        route.from = renumbered(route.from);
        route.to = renumbered(route.to);
    }
}

/// Removes the routes over links that no longer exist, and returns their number. A station track that was reserved for
/// trains from or to a former neighbour loses that restriction.
std::size_t keepToLinks(Signalling& signalling, const Network& network) {
    for (StationTrack& track : signalling.tracks) {
        for (std::optional<StationId>* neighbour : {&track.from, &track.to}) {
            if (*neighbour && !network.findLink(track.station, **neighbour)) neighbour->reset();
        }
    }
    return std::erase_if(signalling.routes,
                         [&](const BlockRoute& route) { return !network.findLink(route.from, route.to); });
}

}  // namespace

Revision::Revision(Scenario original) : scenario(std::move(original)) {
    for (const StationId station : scenario.network.stations().ids()) stations_.add(station);
    for (const TrainId train : scenario.trains.ids()) trains_.add(train);
    for (const LinkId link : scenario.network.links().ids()) links_.add({link});
}

void Revision::rewriteCalls(const std::function<void(const Train&, std::vector<SourcedCall>&)>& rewrite) {
    std::set<TrainId> emptied;
    for (const TrainId id : scenario.trains.ids()) {
        Train& train = scenario.trains[id];
        FeedTrip& trip = scenario.feed.trips[id];
        std::vector<SourcedCall> calls = withSources(train, trip);
        rewrite(train, calls);
        calls = tidied(std::move(calls));
        takeSources(calls, trip);
        train.calls.clear();
        for (SourcedCall& each : calls) {
            each.call.plannedCall = static_cast<std::uint32_t>(train.calls.size());
            train.calls.push_back(each.call);
        }
        if (train.calls.empty()) emptied.insert(id);
    }
    if (emptied.empty()) return;
    remarks.push_back(fmt::format("Trains removed for having nowhere left to run: {}.", emptied.size()));
    dropTrains(emptied);
}

void Revision::dropTrains(const std::set<TrainId>& trains) {
    auto before = std::exchange(scenario.trains, {});
    auto sources = std::exchange(scenario.feed.trips, {});
    IdVector<TrainId, std::optional<TrainId>> renumbered(before.size());
    for (const TrainId id : before.ids()) {
        if (!trains.contains(id)) renumbered[id] = scenario.addTrain(std::move(before[id]), std::move(sources[id]));
    }
    for (const auto& [train, next] : std::exchange(scenario.fleet.workings, {})) {
        if (renumbered[train] && (!next || renumbered[*next]))
            scenario.fleet.workings.push_back({*renumbered[train], next ? renumbered[*next] : std::nullopt});
    }
    for (const auto& [train, delay] : std::exchange(scenario.signalling.delays, {})) {
        if (renumbered[train]) scenario.signalling.delays.push_back({*renumbered[train], delay});
    }
    for (std::optional<TrainId>& train : trains_) train = train ? renumbered[*train] : std::nullopt;
}

void Revision::dropLinks(const std::map<LinkId, std::vector<LinkId>>& heirs) {
    const Network before = std::exchange(scenario.network, {});
    for (const Station& station : before.stations()) scenario.network.addStation(station);
    IdVector<LinkId, std::vector<LinkId>> renumbered(before.links().size());
    for (const LinkId link : before.links().ids()) {
        if (!heirs.contains(link)) renumbered[link] = {scenario.network.addLink(before[link])};
    }
    for (const auto& [link, own] : heirs) {
        for (const LinkId heir : own) renumbered[link].push_back(renumbered[heir].at(0));
    }
    for (std::vector<LinkId>& links : links_) {
        for (const LinkId link : std::exchange(links, {}))
            links.insert(links.end(), renumbered[link].begin(), renumbered[link].end());
    }
    if (const std::size_t routes = keepToLinks(scenario.signalling, scenario.network); routes > 0)
        remarks.push_back(fmt::format("Routes over blocks removed with their links: {}.", routes));
    for (Disruption disruption : std::exchange(scenario.disruptions, {})) {
        const std::vector<LinkId>& links = renumbered[disruption.link];
        if (links.empty()) remarks.push_back("Removed with its link: " + describe(before, disruption) + ".");
        for (const LinkId link : links) {
            disruption.link = link;
            if (std::ranges::count(scenario.disruptions, disruption) == 0) scenario.disruptions.push_back(disruption);
        }
    }
}

void Revision::dropStation(StationId station, std::optional<StationId> heir) {
    const auto renumbered = [&](StationId id) {
        id = id == station ? heir.value() : id;
        return id > station ? StationId(id.index() - 1) : id;
    };
    const Network before = std::exchange(scenario.network, {});
    for (const StationId id : before.stations().ids()) {
        if (id != station) scenario.network.addStation(before[id]);
    }
    for (Link link : before.links()) {
        link.from = renumbered(link.from);
        link.to = renumbered(link.to);
        scenario.network.addLink(link);
    }
    for (Train& train : scenario.trains) {
        for (Call& call : train.calls) call.station = renumbered(call.station);
    }
    if (dropFromFleet(scenario.fleet, station, heir, renumbered))
        remarks.push_back(fmt::format("What the fleet had at {} has been removed.", before[station].label()));
    dropFromSignalling(scenario.signalling, station, renumbered);
    const double lost = dropFromDemand(scenario.demand, station, heir, renumbered);
    if (lost > 0)
        remarks.push_back(fmt::format("Passengers removed with {}: {}.", before[station].label(), formatCount(lost)));
    for (std::optional<StationId>& id : stations_)
        id = id && (id != station || heir) ? std::optional(renumbered(*id)) : std::nullopt;
}

void expectUsableName(std::string_view what, const std::string& name) {
    if (name.empty() || trimmed(name) != name) throw Refusal(fmt::format("Give a {}, without spaces round it.", what));
    if (name.find_first_of("\r\n") != std::string::npos) throw Refusal(fmt::format("Give the {} on one line.", what));
    if (guardedForSpreadsheets(name) != name)
        throw Refusal(
            fmt::format("A spreadsheet would take this {} for a formula. Begin it with a letter or a digit.", what));
}

}  // namespace turnback::setup
