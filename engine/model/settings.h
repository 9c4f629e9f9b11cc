#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <variant>

#include "engine/base/time.h"
#include "engine/model/priority_rule.h"

namespace turnback {

/// The operating rules and the weights of the objectives. `settingKeys()` says what each one means.
struct Settings {
    /// When the disruption becomes known. If this is unset, that is at the start of the earliest disruption.
    std::optional<Time> now;

    Seconds headway = minutes(3);
    Seconds maxDelay = minutes(60);
    Seconds minDwell = minutes(1);
    Seconds extraStop = minutes(3);
    Seconds turn = minutes(10);
    int extraTrainsPerLine = 2;
    Seconds trainLead = minutes(15);
    int buses = 20;
    int busCapacity = 80;
    Seconds busLead = minutes(30);
    double busTimeFactor = 2;
    double busCostFactor = 2;

    double costPerKilometre = 30;
    double cancelWeight = 50;
    double delayWeight = 1;
    double rerouteWeight = 10;
    double extraPenalty = 1000;

    double dwellWeight = 1;
    double waitWeight = 2.5;
    double transferPenalty = 10;
    double earlyWeight = 0.5;
    double lateWeight = 1;
    Seconds minTransfer = minutes(4);
    Seconds maxTransfer = minutes(60);
    double cutoffMinutes = 60;
    std::optional<double> optOutMinutes;

    PriorityRule priorityRule = PriorityRule::Random;
    double priorityCorrelation = 0.95;
    double deadlineFactor = 1.5;
    Seconds deadlineSlack = minutes(90);
    double penaltyOver15 = 5;
    double penaltyOver30 = 10;

    Seconds layover = minutes(4);
    /// Whether passengers choose as if they had known of the disruption all along. Otherwise they ride their usual
    /// journeys until `now`.
    bool foresight = false;

    bool operator==(const Settings&) const = default;
};

/// One numeric setting as files and forms know it. Spans of time are in minutes.
struct SettingKey {
    enum class Precision : std::uint8_t { Any, Hundredths, SecondsUp, SecondsDown, Whole };

    std::string_view key;
    std::variant<Seconds Settings::*, int Settings::*, double Settings::*, std::optional<double> Settings::*> member;
    Precision precision;
    double least;
    double most;
    std::string_view meaning;

    [[nodiscard]] std::optional<double> read(const Settings& settings) const;
    /// Whether the value is in range and no finer than the setting can hold.
    [[nodiscard]] bool accepts(double value) const;
    void write(Settings& settings, double value) const;
};

/// Lists every setting except `now`, the priority rule and `foresight`, which are not plain numbers.
std::span<const SettingKey> settingKeys();
const SettingKey* findSettingKey(std::string_view key);

}  // namespace turnback
