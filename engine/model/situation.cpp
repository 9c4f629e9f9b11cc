#include "engine/model/situation.h"

#include <algorithm>

namespace turnback {

Situation::Situation(Scenario scenario) : scenario_(std::move(scenario)), now_(scenario_.now()) {
    index();
}

Situation::Situation(Scenario scenario, Plan inForce, Time now)
    : scenario_(std::move(scenario)), inForce_(std::move(inForce)), now_(now) {
    index();
}

Situation::Situation(Scenario scenario, Plan inForce, Time now, detail::JourneysInForce journeys)
    : Situation(std::move(scenario), std::move(inForce), now) {
    journeysInForce_ = std::move(journeys);
}

void Situation::index() {
    allClear_ = now_;
    disruptionsByLink_ = IdVector<LinkId, std::vector<Disruption>>(network().links().size());
    for (const Disruption& disruption : scenario_.disruptions) {
        disruptionsByLink_[disruption.link].push_back(disruption);
        allClear_ = std::max(allClear_, disruption.end);
    }
    for (std::vector<Disruption>& onLink : disruptionsByLink_) std::ranges::sort(onLink, {}, &Disruption::start);
    for (const TrainId id : scenario_.trains.ids()) plannedByName_.emplace(scenario_.trains[id].name, id);
    indexLegs();
    delayLimits_.assign(scenario_.trains.size(), settings().maxDelay);
    for (const Train& train : inForce_.trains) {
        for (const Call& call : train.calls) {
            // The plan in force may not have been checked yet.
            if (!train.original || !call.plannedCall || *call.plannedCall >= originalOf(train).calls.size()) continue;
            Seconds& limit = delayLimits_[*train.original];
            limit = std::max(limit, call.departure - originalOf(train).calls[*call.plannedCall].departure);
        }
    }
    pools_ = detail::Pools(scenario_);
    stabling_ = detail::Stabling(scenario_, pools_, timetable(inForce_), now_);
}

void Situation::indexLegs() {
    for (const TrainId id : scenario_.trains.ids()) {
        const Train& train = scenario_.trains[id];
        for (std::uint32_t leg = 0; leg < train.legCount(); ++leg) {
            const Call& call = train.calls[leg];
            const std::optional<LinkId> link = network().findLink(call.station, train.calls[leg + 1].station);
            plannedKilometres_ += link ? network()[*link].kilometres : 0;
            if (link && !train.isBus())
                plannedLegs_.push_back({call.departure, train.calls[leg + 1].arrival, id, leg, *link, call.station,
                                        call.track, isDisrupted(*link, call.departure)});
        }
    }
    std::ranges::sort(plannedLegs_, {},
                      [](const PlannedLeg& leg) { return std::tie(leg.departure, leg.arrival, leg.train); });
    plannedLegsByLink_ = IdVector<LinkId, std::vector<PlannedLeg>>(network().links().size());
    for (const PlannedLeg& leg : plannedLegs_) plannedLegsByLink_[leg.link].push_back(leg);
}

double Situation::kilometresOf(const Train& train) const {
    double kilometres = 0;
    for (std::size_t leg = 0; leg < train.legCount(); ++leg) kilometres += network()[linkOf(train, leg)].kilometres;
    return kilometres;
}

Timetable Situation::timetable(const Plan& plan) const {
    Timetable running = scenario_.plannedTimetable();
    for (const Train& train : plan.trains) {
        if (train.original) running[train.original->index()] = nullptr;
        if (!train.calls.empty()) running.push_back(&train);
    }
    std::erase(running, nullptr);
    return running;
}

const Train* Situation::findRunning(const Plan& plan, std::string_view name) const {
    if (const Train* own = plan.find(name)) return own->calls.empty() ? nullptr : own;
    const Train* planned = findPlanned(name);
    return planned != nullptr && !plan.replaces(*planned->original) ? planned : nullptr;
}

const Train* Situation::findPlanned(std::string_view name) const {
    const auto found = plannedByName_.find(name);
    return found == plannedByName_.end() ? nullptr : &scenario_.trains[found->second];
}

bool Situation::endsShort(const Train& train) const {
    return !train.calls.empty() && (train.isExtra() || train.calls.back().plannedCall < originalOf(train).legCount());
}

std::size_t Situation::firstOpenCall(const Train& train) const {
    std::size_t call = 0;
    while (call < train.legCount() && train.calls[call].departure < now_) ++call;
    return call;
}

std::string Situation::label(const Train& train) const {
    const std::string& number = train.original ? originalOf(train).name : train.name;
    return train.line.empty() || number.starts_with(train.line + " ") ? number : train.line + " " + number;
}

bool Situation::isDisrupted(LinkId link, Time departure) const {
    return std::ranges::any_of(disruptionsByLink_[link], [&](const Disruption& d) { return d.covers(departure); });
}

int Situation::openTracks(LinkId link, Time departure) const {
    int tracks = network()[link].tracks;
    for (const Disruption& disruption : disruptionsByLink_[link]) {
        if (disruption.covers(departure)) tracks = std::min(tracks, disruption.tracksLeft);
    }
    return tracks;
}

bool Situation::isHindered(const Train& train, std::size_t leg) const {
    const Time departure = train.calls[leg].departure;
    if (train.isBus() || departure < now_) return false;
    const LinkId link = linkOf(train, leg);
    return openTracks(link, departure) < network()[link].tracks;
}

Time Situation::reopening(LinkId link, Time departure) const {
    for (const Disruption& disruption : disruptionsByLink_[link]) {
        if (disruption.tracksLeft == 0 && disruption.covers(departure)) departure = disruption.end;
    }
    return departure;
}

}  // namespace turnback
