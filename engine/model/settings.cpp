#include "engine/model/settings.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace turnback {
namespace {

using Precision = SettingKey::Precision;
using S = Settings;
constexpr double kDay = 1440;

// Passengers' costs are whole hundredths of a second, which bounds their weights' size and decimals.
constexpr auto kKeys = std::to_array<SettingKey>({
    {"headway_minutes", &S::headway, Precision::SecondsUp, 0, kDay, "Least time between two trains on one track"},
    {"max_delay_minutes", &S::maxDelay, Precision::SecondsDown, 0, kDay, "Greatest delay of any train"},
    {"min_dwell_minutes", &S::minDwell, Precision::SecondsUp, 0, kDay, "Least time at a stop"},
    {"extra_stop_minutes", &S::extraStop, Precision::SecondsUp, 0, kDay, "Time lost when a pass becomes a stop"},
    {"turn_minutes", &S::turn, Precision::SecondsUp, 0, kDay, "Time to turn a unit"},
    {"layover_minutes", &S::layover, Precision::SecondsUp, 0, kDay, "Least time between two workings of a set"},
    {"extra_trains_per_line", &S::extraTrainsPerLine, Precision::Whole, 0, 1000, "Reserve units of each line"},
    {"train_lead_minutes", &S::trainLead, Precision::SecondsUp, 0, kDay, "Time to ready a reserve unit"},
    {"buses", &S::buses, Precision::Whole, 0, 10000, "Buses that can be ordered"},
    {"bus_capacity", &S::busCapacity, Precision::Whole, 1, 100000, "Passengers on one bus"},
    {"bus_lead_minutes", &S::busLead, Precision::SecondsUp, 0, kDay, "Time until an ordered bus is there"},
    {"bus_time_factor", &S::busTimeFactor, Precision::Any, 0.01, 100, "A bus's running time over a train's"},
    {"bus_cost_factor", &S::busCostFactor, Precision::Any, 0, 1000, "A bus's cost per kilometre over a train's"},
    {"cost_per_km", &S::costPerKilometre, Precision::Any, 0, 1e6, "Operating cost of a train kilometre"},
    {"cancel_weight", &S::cancelWeight, Precision::Any, 0, 1e6, "Deviation per cancelled minute"},
    {"delay_weight", &S::delayWeight, Precision::Any, 0, 1e6, "Deviation per minute late at a call"},
    {"reroute_weight", &S::rerouteWeight, Precision::Any, 0, 1e6, "Deviation per minute on a detour"},
    {"extra_penalty", &S::extraPenalty, Precision::Any, 0, 1e9, "Deviation per extra train, bus or reserve"},
    {"dwell_weight", &S::dwellWeight, Precision::Hundredths, 0, 20, "Passenger cost per minute standing on board"},
    {"wait_weight", &S::waitWeight, Precision::Hundredths, 0, 20, "Passenger cost per minute of a change"},
    {"transfer_penalty", &S::transferPenalty, Precision::Any, 0, 10000, "Passenger cost of each change"},
    {"early_weight", &S::earlyWeight, Precision::Hundredths, 0, 20, "Passenger cost per minute of leaving early"},
    {"late_weight", &S::lateWeight, Precision::Hundredths, 0, 20, "Passenger cost per minute of leaving late"},
    {"min_transfer_minutes", &S::minTransfer, Precision::SecondsUp, 0, kDay, "Least time for a change"},
    {"max_transfer_minutes", &S::maxTransfer, Precision::SecondsDown, 0, kDay, "Longest wait at a change"},
    {"cutoff_minutes", &S::cutoffMinutes, Precision::Any, 0, 100000, "Extra cost at which a passenger gives up"},
    {"opt_out_minutes", &S::optOutMinutes, Precision::Any, 0.01, 100000, "One fixed cost of giving up, instead"},
    {"priority_correlation", &S::priorityCorrelation, Precision::Any, 0, 1,
     "How closely the order follows the priority rule"},
    {"deadline_factor", &S::deadlineFactor, Precision::Any, 1, 100, "Longest accepted journey, over the planned one"},
    {"deadline_minutes", &S::deadlineSlack, Precision::SecondsDown, 0, kDay, "Time accepted on top of that"},
    {"penalty_over_15_minutes", &S::penaltyOver15, Precision::Any, 0, kDay, "Added to a delay of over 15 minutes"},
    {"penalty_over_30_minutes", &S::penaltyOver30, Precision::Any, 0, kDay, "Added instead to one of over 30"},
});

bool isWhole(double value) {
    return std::abs(value - std::round(value)) < 1e-6;
}

}  // namespace

std::optional<double> SettingKey::read(const Settings& settings) const {
    return std::visit(
        [&](auto field) -> std::optional<double> {
            if constexpr (std::is_same_v<decltype(field), Seconds Settings::*>) {
                return inMinutes(settings.*field);
            } else {
                return settings.*field;
            }
        },
        member);
}

bool SettingKey::accepts(double value) const {
    if (precision == Precision::Whole && !isWhole(value)) return false;
    if (precision == Precision::Hundredths && !isWhole(value * 100)) return false;
    return value >= least && value <= most;
}

void SettingKey::write(Settings& settings, double value) const {
    std::visit(
        [&](auto field) {
            if constexpr (std::is_same_v<decltype(field), Seconds Settings::*>) {
                settings.*field = precision == Precision::SecondsDown ? atMostMinutes(value) : atLeastMinutes(value);
            } else if constexpr (std::is_same_v<decltype(field), int Settings::*>) {
                settings.*field = static_cast<int>(std::lround(value));
            } else {
                settings.*field = value;
            }
        },
        member);
}

std::span<const SettingKey> settingKeys() {
    return kKeys;
}

const SettingKey* findSettingKey(std::string_view key) {
    const auto* found = std::ranges::find(kKeys, key, &SettingKey::key);
    return found == kKeys.end() ? nullptr : found;
}

}  // namespace turnback
