#include "engine/formats/settings_file.h"

#include <algorithm>
#include <sstream>

#include <fmt/core.h>
#include <toml++/toml.h>

#include "engine/base/files.h"
#include "engine/base/input_error.h"
#include "engine/base/text.h"
#include "engine/formats/table/encoding.h"

namespace turnback::detail {
namespace {

/// Suggests the known key that shares the most letters with the typed one at its start and its end.
std::string_view likeliestKey(std::string_view typed) {
    const auto likeness = [&](const SettingKey& known) {
        const std::string_view key = known.key;
        return (std::mismatch(key.begin(), key.end(), typed.begin(), typed.end()).first - key.begin()) * 2 +
               (std::mismatch(key.rbegin(), key.rend(), typed.rbegin(), typed.rend()).first - key.rbegin());
    };
    return std::ranges::max_element(settingKeys(), {}, likeness)->key;
}

class Entry {
public:
    Entry(std::string file, std::string_view key, const toml::node& node)
        : file_(std::move(file)), key_(key), node_(node) {}

    void applyTo(Scenario& scenario) const {
        if (key_ == "name") {
            scenario.name = text();
        } else if (key_ == "note") {
            scenario.note = text();
        } else if (key_ == "timezone") {
            scenario.feed.timezone = text();
        } else if (key_ == "service_date") {
            scenario.feed.serviceDate = Date::parse(text());
            if (!scenario.feed.serviceDate) fail("service_date is not a date", "Write it as \"YYYY-MM-DD\"");
        } else if (key_ == "priority_rule") {
            const std::optional<PriorityRule> rule = findPriorityRule(text());
            if (!rule) fail("there is no such priority rule", R"(Give "D", "M", "S", "L" or "R")");
            scenario.settings.priorityRule = *rule;
        } else if (key_ == "foresight") {
            if (!node_.is_boolean()) fail("foresight is neither true nor false", "Write true or false, without quotes");
            scenario.settings.foresight = node_.as_boolean()->get();
        } else if (key_ == "now") {
            applyNow(scenario);
        } else {
            applyNumber(scenario.settings);
        }
    }

private:
    [[noreturn]] void fail(const std::string& cause, const std::string& remedy) const {
        throw InputError(file_, node_.source().begin.line, cause, remedy);
    }

    [[nodiscard]] std::string text() const {
        if (!node_.is_string()) fail(fmt::format("{} is not text", key_), "Put the value in quotes");
        return node_.as_string()->get();
    }

    void applyNow(Scenario& scenario) const {
        scenario.settings.now = parseTime(text());
        if (!scenario.settings.now) fail("now is not a time", "Write it as \"H:MM\"");
        if (scenario.now() < *scenario.settings.now) {
            fail(fmt::format("now is later than the first disruption, at {}", formatTime(scenario.now())),
                 "Set it no later, or leave it out; to plan again at a later time, use --in-force and --now");
        }
    }

    void applyNumber(Settings& settings) const {
        const SettingKey* setting = findSettingKey(key_);
        if (setting == nullptr)
            fail(fmt::format("there is no setting \"{}\"", key_),
                 fmt::format("Remove it, or correct it: the closest is {}", likeliestKey(key_)));
        const std::optional<double> value = node_.is_number() ? node_.value<double>() : std::nullopt;
        if (!value || !setting->accepts(*value)) {
            using Precision = SettingKey::Precision;
            fail(fmt::format("{} has a value that it cannot take", key_),
                 fmt::format("Give a {}number from {} to {}{}, without quotes",
                             setting->precision == Precision::Whole ? "whole " : "", setting->least, setting->most,
                             setting->precision == Precision::Hundredths ? " with at most two decimals" : ""));
        }
        setting->write(settings, *value);
    }

    std::string file_;
    std::string_view key_;
    const toml::node& node_;
};

}  // namespace

void readSettingsFile(const std::filesystem::path& path, Scenario& scenario, InputFaults& faults) {
    try {
        for (const auto& entry : toml::parse(asUtf8(path, readFile(path))))
            faults.attempt([&] { Entry(path, entry.first.str(), entry.second).applyTo(scenario); });
    } catch (const toml::parse_error& error) {
        throw InputError(path, error.source().begin.line, std::string(error.description()),
                         "Write each setting as key = value, with text and times in quotes");
    }
}

void writeSettingsFile(const std::filesystem::path& path, const Scenario& scenario) {
    std::ostringstream file;
    const auto writeText = [&](std::string_view key, const std::string& text) {
        if (!text.empty())
            file << key << " = " << toml::toml_formatter(toml::value(text), toml::format_flags::allow_unicode_strings)
                 << '\n';
    };
    writeText("name", scenario.name);
    writeText("note", scenario.note);
    writeText("service_date", scenario.feed.serviceDate ? scenario.feed.serviceDate->iso() : "");
    writeText("timezone", scenario.feed.timezone);
    writeText("now", scenario.settings.now ? formatTime(scenario.now()) : "");
    if (scenario.settings.priorityRule != Settings().priorityRule)
        writeText("priority_rule", std::string(codeOf(scenario.settings.priorityRule)));
    if (scenario.settings.foresight) file << "foresight = true\n";
    for (const SettingKey& setting : settingKeys()) {
        const std::optional<double> value = setting.read(scenario.settings);
        if (value != setting.read(Settings())) file << setting.key << " = " << formatNumber(value.value()) << '\n';
    }
    writeFile(path, file.str());
}

}  // namespace turnback::detail
