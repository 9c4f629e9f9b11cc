#include "engine/model/scenario.h"

#include <algorithm>

#include <fmt/core.h>

namespace turnback {

TrainId Scenario::addTrain(Train train, FeedTrip source) {
    train.original = feed.trips.add(std::move(source));
    for (std::uint32_t call = 0; call < train.calls.size(); ++call) train.calls[call].plannedCall = call;
    return trains.add(std::move(train));
}

Time Scenario::now() const {
    if (disruptions.empty()) return settings.now.value_or(Time());
    const Time first = std::ranges::min(disruptions, {}, &Disruption::start).start;
    return std::min(first, settings.now.value_or(first));
}

Timetable Scenario::plannedTimetable() const {
    Timetable timetable;
    for (const Train& train : trains) timetable.push_back(&train);
    return timetable;
}

double Scenario::passengerCount() const {
    double count = 0;
    for (const DemandRow& row : demand) count += row.passengers;
    return count;
}

std::string describe(const Network& network, const Disruption& disruption) {
    const Link& link = network[disruption.link];
    std::string state = fmt::format("down to {} tracks", disruption.tracksLeft);
    if (disruption.tracksLeft == 0) state = "blocked";
    if (disruption.tracksLeft == 1) state = "single line";
    return fmt::format("{} {} {}–{}{}", network.label(link.from, link.to), state, formatTime(disruption.start),
                       formatTime(disruption.end),
                       disruption.latestEnd ? ", at worst until " + formatTime(*disruption.latestEnd) : "");
}

}  // namespace turnback
