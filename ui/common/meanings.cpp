#include "ui/common/meanings.h"

#include <array>
#include <utility>

namespace turnback::ui {

QString meaningOf(const QString& figure) {
    constexpr auto kMeanings = std::to_array<std::pair<const char*, const char*>>({
        {"Passengers giving up", kMeaningOfGivingUp},
        {"Delayed over", "Passengers who still travel, and arrive this much later than in normal service."},
        {"Trains delayed", "Planned trains that leave some station late."},
        {"Conflicts", "Breaches of rules 1 to 7."},
        {"Simulated delay", "Minutes of late arrival in the simulation. Those who give up count until their deadline."},
        {"Simulated with", "The same minutes, with a penalty for each delay of over 15 or 30 minutes."},
        {"Simulated lower", "The delay that would be left with room on every train and the news known in advance."},
        {"Simulated giving", "Passengers in the simulation who would miss their deadline, and leave the railway."},
    });
    for (const auto& [start, meaning] : kMeanings) {
        if (figure.startsWith(start)) return meaning;
    }
    return figure;
}

}  // namespace turnback::ui
