#include "engine/setup/carry_over.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/rules/check.h"

namespace turnback::setup {
namespace {

/// Updates the stints of planned trains that were renamed, or whose last call now has another number. Whether the
/// circulation still fits is checked when it is next used.
void followTrains(Circulation& circulation, const Scenario& before, const Revision& revision) {
    std::map<std::string, const Train*> trains;
    for (const Train& train : before.trains) trains[train.name] = &train;
    for (Duty& duty : circulation) {
        for (Stint& stint : duty.stints) {
            const Train* was = trains[stint.train];
            const std::optional<TrainId> heir = was != nullptr ? revision.successorOf(*was->original) : std::nullopt;
            if (!heir) continue;
            const Train& is = revision.scenario.trains[*heir];
            stint.train = is.name;
            if (stint.toCall == was->legCount()) stint.toCall = static_cast<std::uint32_t>(is.legCount());
        }
    }
}

class Carrier {
public:
    Carrier(const Scenario& before, const Revision& revision)
        : before_(before), revision_(revision), after_(revision.scenario) {}

    /// Renumbers the plan's stations and trains for the revised scenario. Returns whether it still fits the timetable.
    bool carry(Plan& plan) const {
        // On another railway, the same orders would give another plan.
        plan.madeFrom.reset();
        plan.otherEnds.clear();
        std::erase_if(plan.trains,
                      [&](const Train& train) { return train.original && !revision_.successorOf(*train.original); });
        for (Duty& duty : std::exchange(plan.circulation, {})) {
            const std::optional<StationId> depot = revision_.successorOf(duty.depot);
            if (depot) plan.circulation.emplace_back(std::move(duty)).depot = *depot;
        }
        followTrains(plan.circulation, before_, revision_);
        return std::ranges::all_of(plan.trains, [&](Train& train) { return carry(train); }) &&
               canBeScored(after_, plan);
    }

    /// Replaces the links by their successors, leaving out roads. Returns whether any are left.
    bool carry(std::vector<LinkId>& links) const {
        for (const LinkId link : std::exchange(links, {})) {
            for (const LinkId heir : revision_.successorsOf(link)) {
                if (after_.network()[heir].tracks > 0 && std::ranges::count(links, heir) == 0) links.push_back(heir);
            }
        }
        return !links.empty();
    }

private:
    bool carry(Train& train) const {
        for (Call& call : train.calls) {
            const std::optional<StationId> station = revision_.successorOf(call.station);
            if (!station) return false;
            call.station = *station;
        }
        if (!train.original) return true;
        const Train& was = before_.trains[*train.original];
        train.original = revision_.successorOf(*train.original);
        const Train& is = after_.originalOf(train);
        train.line = is.line;
        train.mode = is.mode;
        train.pool = is.pool;
        if (train.formedFrom.empty() && train.capacity == was.capacity) {
            train.capacity = is.capacity;
            train.seats = is.seats;
        }
        return true;
    }

    const Scenario& before_;
    const Revision& revision_;
    Situation after_;
};

/// Applies `carry` to each item, and removes those for which it returns false. Returns how many were removed.
template <class Item, class Carry>
std::size_t keepThoseCarried(std::vector<Item>& items, Carry carry) {
    const std::size_t before = items.size();
    for (Item& item : std::exchange(items, {})) {
        if (carry(item)) items.push_back(std::move(item));
    }
    return before - items.size();
}

void carryWork(Project& project, const Revision& revision, std::vector<std::string>& losses) {
    const auto tell = [&](std::size_t count, std::string_view what) {
        if (count > 0) losses.push_back(fmt::format("{}: {}.", what, count));
    };
    const Carrier carrier(project.scenario, revision);
    project.runs.clear();
    project.desk.limits = {};
    tell(std::exchange(project.desk.locks, {}).size() + std::exchange(project.desk.lockedOrders, {}).size(),
         "Locks removed");
    tell(std::exchange(project.playbook, {}).cases().size(), "Cases of the playbook removed");
    std::size_t plans = keepThoseCarried(project.desk.plans, [&](KeptPlan& kept) {
        const auto plan = std::make_shared<Plan>(*kept.plan);
        kept.plan = plan;
        return carrier.carry(*plan);
    });
    if (project.inForce && !carrier.carry(project.inForce->plan)) {
        project.inForce.reset();
        losses.emplace_back("The plan in force no longer fits, so planning starts from the timetable again.");
    }
    std::size_t attempts = 0;
    tell(keepThoseCarried(project.training.exercises,
                          [&](Exercise& exercise) {
                              attempts += std::exchange(exercise.attempts, {}).size() +
                                          std::exchange(exercise.unfinished, {}).size();
                              plans += keepThoseCarried(exercise.references, [&](ReferencePlan& reference) {
                                  return carrier.carry(reference.plan);
                              });
                              for (ExerciseIncident& incident : exercise.incidents) carrier.carry(incident.links);
                              return !faultOf(revision.scenario.network, exercise);
                          }),
         "Exercises removed because their incidents no longer fit");
    tell(attempts, "Attempts removed because they were made on the railway as it was");
    tell(plans, "Plans removed because they no longer fit the timetable");
    tell(
        keepThoseCarried(project.training.incidents, [&](Incident& incident) { return carrier.carry(incident.links); }),
        "Logged incidents removed with their links");
}

}  // namespace

bool worksAlike(const Scenario& a, const Scenario& b) {
    const auto ofStation = [](const Station& station) {
        return std::tie(station.platforms, station.sidings, station.canTurn, station.yard, station.transferTime);
    };
    const auto ofLink = [](const Link& link) {
        return std::tie(link.from, link.to, link.kilometres, link.runningTime, link.tracks, link.barred);
    };
    return std::ranges::equal(a.network.stations(), b.network.stations(), {}, ofStation, ofStation) &&
           std::ranges::equal(a.network.links(), b.network.links(), {}, ofLink, ofLink) && a.trains == b.trains;
}

std::vector<std::string> carryOver(Project& project, const Revision& revision) {
    std::vector<std::string> losses = revision.remarks;
    if (!worksAlike(project.scenario, revision.scenario)) carryWork(project, revision, losses);
    project.replaceDemand(revision.scenario.demand);
    const Scenario before = std::exchange(project.scenario, revision.scenario);
    if (before.trains != revision.scenario.trains) followTrains(project.scenario.fleet.circulation, before, revision);
    return losses;
}

}  // namespace turnback::setup
