#include "engine/stock/loop/feedback.h"

#include <algorithm>

namespace turnback::detail::stock {
namespace {

double passengersIn(const std::vector<Fate>& fates) {
    double passengers = 0;
    for (const Fate& fate : fates) passengers += fate.passengers;
    return passengers;
}

/// The groups of which somebody was rejected from a leg, by train and leg, and then by demand row.
using Rejections = std::map<std::pair<std::size_t, std::size_t>, std::map<std::size_t, GroupOnLeg>>;

Rejections rejectionsIn(const Simulation& simulation) {
    Rejections rejections;
    for (const auto& [index, train, leg] : simulation.turnedAway) {
        const Journey& journey = simulation.flows.journeys[index];
        GroupOnLeg& group = rejections[{train, leg}][journey.demandRow];
        group.rejected.push_back({journey.passengers, journey.delay});
        const Prospect& prospect = simulation.prospects[journey.demandRow].value();
        group.leastDelay = inMinutes(prospect.delayIf(prospect.earliest.value_or(prospect.deadline)));
    }
    for (const Journey& journey : simulation.flows.journeys) {
        for (const Ride& ride : journey.rides) {
            const auto end = rejections.lower_bound({ride.train, ride.alightCall});
            for (auto leg = rejections.lower_bound({ride.train, ride.boardCall}); leg != end; ++leg) {
                if (const auto group = leg->second.find(journey.demandRow); group != leg->second.end())
                    group->second.travelled.push_back({journey.passengers, journey.delay});
            }
        }
    }
    return rejections;
}

}  // namespace

double meanDelayOf(const std::vector<Fate>& fates) {
    double minutes = 0;
    for (const Fate& fate : fates) minutes += fate.passengers * fate.delayMinutes;
    return minutes > 0 ? minutes / passengersIn(fates) : 0;
}

double costOfRejection(const std::vector<GroupOnLeg>& groups) {
    std::vector<Fate> losses;
    for (const GroupOnLeg& group : groups) {
        const double travelling = group.travelled.empty() ? group.leastDelay : meanDelayOf(group.travelled);
        losses.push_back({passengersIn(group.rejected), meanDelayOf(group.rejected) - travelling});
    }
    return meanDelayOf(losses);
}

void Feedback::learn(const Timetable& timetable, const Simulation& simulation, double weight) {
    for (auto& [train, legs] : lessons_) {
        for (auto& [leg, lessons] : legs) {
            for (Lesson& lesson : lessons) lesson.costOfEach *= 1 - weight;
        }
    }
    for (const auto& [place, byRow] : rejectionsIn(simulation)) {
        const auto [train, leg] = place;
        std::vector<GroupOnLeg> groups;
        for (const auto& [row, group] : byRow) groups.push_back(group);
        lessons_[timetable[train]->name][leg].push_back(
            {simulation.flows.loads[train][leg] + simulation.flows.refused[train][leg],
             weight * costOfRejection(groups)});
    }
}

double Feedback::costOf(const std::string& train, std::size_t leg, int capacity) const {
    const auto legs = lessons_.find(train);
    if (legs == lessons_.end() || !legs->second.contains(leg)) return 0;
    double cost = 0;
    for (const Lesson& lesson : legs->second.at(leg))
        cost += std::max(0.0, lesson.wanted - capacity) * lesson.costOfEach;
    return cost;
}

}  // namespace turnback::detail::stock
