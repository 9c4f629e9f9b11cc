#include <QTimeZone>

#include "engine/formats/table/spellings.h"
#include "engine/model/demand_label.h"
#include "ui/common/text.h"
#include "ui/setup/sheets.h"

namespace turnback::ui {
namespace {

using setup::Refusal;

struct Setting {
    QString meaning;
    QString key;
    QString unit;
    std::function<QString(const Scenario&)> read;
    std::function<void(Scenario&, const Typed&)> write;
    QStringList suggestions;
};

QString unitOf(std::string_view key) {
    if (key.ends_with("_minutes") || key == "transfer_penalty") return "minutes";
    if (key.ends_with("_factor")) return "times";
    if (key.ends_with("_weight")) return "per minute";
    static const std::map<std::string_view, QString> kOthers{
        {"extra_trains_per_line", "units"}, {"buses", "buses"},        {"bus_capacity", "passengers"},
        {"cost_per_km", "per km"},          {"extra_penalty", "each"}, {"priority_correlation", "0 to 1"}};
    return kOthers.contains(key) ? kOthers.at(key) : QString();
}

Setting numberSetting(const SettingKey& key) {
    const auto read = [&key](const Scenario& scenario) {
        const std::optional<double> value = key.read(scenario.settings);
        return value ? QString::number(*value, 'g', 10) : QString();
    };
    const auto write = [&key](Scenario& scenario, const Typed& typed) {
        if (typed.isEmpty())
            return std::visit([&](auto member) { scenario.settings.*member = Settings().*member; }, key.member);
        const double value = typed.number(key.least, key.most);
        if (!key.accepts(value))
            throw Refusal(key.precision == SettingKey::Precision::Whole ? "Give a whole number."
                                                                        : "Give at most two decimals.");
        key.write(scenario.settings, value);
    };
    return {qt(key.meaning), qt(key.key), unitOf(key.key), read, write};
}

void setNow(Scenario& scenario, const Typed& typed) {
    scenario.settings.now = typed.isEmpty() ? std::nullopt : std::optional(typed.time());
    if (scenario.settings.now > scenario.now())
        throw Refusal("It is known by " + formatTime(scenario.now()) +
                      " at the latest, when the first disruption starts.");
}

void setRule(Scenario& scenario, const Typed& typed) {
    const std::optional<PriorityRule> rule =
        typed.isEmpty() ? Settings().priorityRule : findPriorityRule(typed.text().substr(0, typed.text().find(':')));
    if (!rule)
        throw Refusal(
            "Give D (earliest first), M (most to lose), S (short journeys), L (long journeys) or R (random).");
    scenario.settings.priorityRule = *rule;
}

void setDate(Scenario& scenario, const Typed& typed) {
    scenario.feed.serviceDate = spelling::dateIn(typed.text());
    if (!scenario.feed.serviceDate && !typed.isEmpty()) throw Refusal("Give a date as YYYY-MM-DD.");
}

void setTimezone(Scenario& scenario, const Typed& typed) {
    if (!typed.isEmpty() && !QTimeZone::availableTimeZoneIds().contains(QByteArray::fromStdString(typed.text())))
        throw Refusal("Give a name such as Europe/Zurich.");
    scenario.feed.timezone = typed.text();
}

std::vector<Setting> allSettings() {
    std::vector<Setting> settings;
    for (const SettingKey& key : settingKeys()) settings.push_back(numberSetting(key));
    QStringList rules;
    for (const PriorityRule rule : kPriorityRules) rules << titleOf(rule);
    settings.insert(settings.end(),
                    {{"Who chooses first when trains are full",
                      "priority_rule",
                      {},
                      [](const Scenario& scenario) { return titleOf(scenario.settings.priorityRule); },
                      setRule,
                      rules},
                     {"Passengers choose as if they had known",
                      "foresight",
                      {},
                      [](const Scenario& scenario) { return QString(scenario.settings.foresight ? "yes" : "no"); },
                      [](Scenario& scenario, const Typed& typed) {
                          scenario.settings.foresight = !typed.isEmpty() && typed.flag();
                      },
                      {"no", "yes"}},
                     {"When the disruption is known, if before it starts", "now", "time",
                      [](const Scenario& scenario) {
                          return scenario.settings.now ? qt(formatTime(*scenario.settings.now)) : QString();
                      },
                      setNow},
                     {"The day of the timetable, for exports", "service_date", "date",
                      [](const Scenario& scenario) {
                          return scenario.feed.serviceDate ? qt(scenario.feed.serviceDate->iso()) : QString();
                      },
                      setDate},
                     {"Its time zone",
                      "timezone",
                      {},
                      [](const Scenario& scenario) { return qt(scenario.feed.timezone); },
                      setTimezone}});
    return settings;
}

}  // namespace

Sheet* makeSettingsSheet(SetupDesk& desk) {
    static const std::vector<Setting> kSettings = allSettings();
    const auto about = [](QString Setting::*part) {
        return [part](const Scenario& /*scenario*/, std::size_t row) { return kSettings[row].*part; };
    };
    std::vector<SheetColumn> columns{
        {"Setting", {}, about(&Setting::meaning)},
        {"Value", "Empty: back to the default.",
         [](const Scenario& scenario, std::size_t row) { return kSettings[row].read(scenario); },
         [](setup::Revision& revision, std::size_t row, const Typed& typed) {
             kSettings[row].write(revision.scenario, typed);
         },
         [](const Scenario& /*scenario*/, std::size_t row) { return kSettings[row].suggestions; }},
        {"Unit", {}, about(&Setting::unit)},
        {"Default", {}, [](const Scenario& /*scenario*/, std::size_t row) { return kSettings[row].read({}); }},
        {"Key", "In settings.toml.", about(&Setting::key)}};
    auto* sheet = new Sheet(
        desk, "Settings",
        {"change a setting", [](const Scenario& /*scenario*/) { return kSettings.size(); }, std::move(columns)}, {});
    sheet->addRowButton("Reset", "Give the selected settings their defaults", [&desk](const Sheet::Rows& rows) {
        desk.edit("reset settings", [&](setup::Revision& revision) {
            for (const std::size_t row : rows) kSettings[row].write(revision.scenario, Typed({}));
        });
    });
    sheet->addButton("Note…", "Say where the data come from; it is shown with every result", [&desk] {
        desk.ask("The scenario's note", "Where the data come from", qt(desk.scenario().note),
                 [&desk](const QString& note) {
                     desk.edit("change the note", [&](setup::Revision& revision) {
                         const bool isSynthetic = hasSyntheticDemand(revision.scenario);
                         revision.scenario.note = note.toStdString();
                         labelDemand(revision.scenario, isSynthetic);
                     });
                 });
    });
    return sheet;
}

}  // namespace turnback::ui
