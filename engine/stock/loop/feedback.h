#pragma once

#include <map>

#include "engine/passengers/simulation/simulation.h"

namespace turnback::detail::stock {

/// What became of some passengers of one group who wanted one leg.
struct Fate {
    double passengers = 0;
    double delayMinutes = 0;
};

struct GroupOnLeg {
    std::vector<Fate> travelled;
    std::vector<Fate> rejected;
    /// The group's delay in minutes with room for all. It stands in for the travellers' mean delay if none travelled.
    double leastDelay = 0;
};

/// The mean delay in minutes, weighted by passengers. It is never below 0.
double meanDelayOf(const std::vector<Fate>& fates);
/// The mean delay, in minutes, that being rejected from a leg adds for one passenger. This is AVG_COST of Kroon et al.
/// (2015), section 6.
double costOfRejection(const std::vector<GroupOnLeg>& groups);

/// What too little room on a leg is thought to cost passengers, smoothed over the simulations so far.
class Feedback {
public:
    /// Takes in a simulation with this weight, and multiplies the weights of the earlier ones by 1 - `weight`.
    void learn(const Timetable& timetable, const Simulation& simulation, double weight);
    [[nodiscard]] double costOf(const std::string& train, std::size_t leg, int capacity) const;

private:
    struct Lesson {
        double wanted = 0;
        double costOfEach = 0;
    };

    std::map<std::string, std::map<std::size_t, std::vector<Lesson>>> lessons_;
};

}  // namespace turnback::detail::stock
