#include "engine/exact/wording.h"

#include <array>

#include <fmt/core.h>

#include "engine/base/text.h"

namespace turnback {
namespace {

std::string figure(std::size_t count) {
    return formatCount(static_cast<double>(count));
}

std::string verdictOf(const Proof& proof) {
    return proof.status == SolveStatus::Optimal
               ? "optimal"
               : fmt::format("gap {:.2f} % ({})", 100 * proof.gap, nameOf(proof.status));
}

}  // namespace

std::string describe(const ModelSize& size) {
    return fmt::format(
        "{} trains that may change, {} emergency trains and {} groups: {} rows and {} columns, {} of them integer.",
        size.freeTrains, size.emergencyTrains, figure(size.groups), figure(size.rows), figure(size.columns),
        figure(size.integers));
}

std::string describe(const Proof& proof) {
    constexpr auto kGoals =
        std::to_array<std::string_view>({"passenger cost", "passenger cost", "deviation", "operating cost"});
    std::string text = fmt::format("Least {}", kGoals.at(static_cast<std::size_t>(proof.step)));
    if (proof.mostPassengerCost) text += " for at most " + formatCount(*proof.mostPassengerCost) + " passenger minutes";
    if (proof.mostDeviation) text += " and a deviation of " + formatCount(*proof.mostDeviation);
    return text + ": " + verdictOf(proof) + ".";
}

std::string describe(const ExactResult& result) {
    return fmt::format(
        "{} of {} problems proven in {:.1f} s. Points: {}. No plan of the model has under {} passenger minutes.",
        result.proven, result.problems, result.seconds, result.points.size(), formatCount(result.passengerBound));
}

std::string describe(const DesignedTimetable& designed) {
    return fmt::format("{} trains, for {} passenger minutes. Passenger cost: {}. Operating cost: {}.",
                       designed.scenario.trains.size(), formatCount(designed.operating.passengerCost),
                       verdictOf(designed.passengers), verdictOf(designed.operating));
}

std::string noteOn(const Situation& situation, const Proof& proof) {
    std::vector<std::string> disruptions;
    for (const Disruption& disruption : situation.scenario().disruptions)
        disruptions.push_back(describe(situation.network(), disruption));
    return fmt::format("From the exact model{}{}. {} System optimum: {} passenger minutes.",
                       disruptions.empty() ? "" : ", for ", listed(disruptions, 3), describe(proof),
                       formatCount(proof.passengerCost));
}

}  // namespace turnback
