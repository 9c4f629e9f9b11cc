#include "engine/model/demand_label.h"

namespace turnback {
namespace {

constexpr std::string_view kLabel = "Synthetic demand, not counts.";

}  // namespace

bool hasSyntheticDemand(const Scenario& scenario) {
    return scenario.note.starts_with(kLabel);
}

// The label goes at the front, so that it is still visible when the note is cut short.
void labelDemand(Scenario& scenario, bool isSynthetic) {
    std::string& note = scenario.note;
    if (hasSyntheticDemand(scenario)) note.erase(0, note.find_first_not_of(' ', kLabel.size()));
    if (isSynthetic) note.insert(0, std::string(kLabel) + (note.empty() ? "" : " "));
}

}  // namespace turnback
