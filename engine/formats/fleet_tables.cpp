#include <algorithm>
#include <array>
#include <sstream>

#include <fmt/format.h>

#include "engine/base/text.h"
#include "engine/formats/circulation_table.h"

namespace turnback::detail {
namespace {

constexpr int kMostOfAnything = 1'000'000;
constexpr int kMostUnitsInDepot = 2000;
constexpr std::size_t kMostUnitTypes = 50;
constexpr auto kSides = std::to_array<std::string_view>({"none", "front", "rear", "both"});

constexpr auto kPenalties = std::to_array<std::pair<std::string_view, double StockPenalties::*>>({
    {"trip_without_unit", &StockPenalties::tripWithoutUnit},
    {"kilometre", &StockPenalties::kilometre},
    {"missing_seat_kilometre", &StockPenalties::missingSeatKilometre},
    {"new_shunting", &StockPenalties::newShunting},
    {"altered_shunting", &StockPenalties::alteredShunting},
    {"cancelled_shunting", &StockPenalties::cancelledShunting},
    {"unit_off_balance", &StockPenalties::unitOffBalance},
    {"broken_restriction", &StockPenalties::brokenRestriction},
});

std::string cellFor(std::optional<int> number) {
    return number ? std::to_string(*number) : "";
}

std::string knownType(const CsvReader& csv, const Fleet& fleet, std::string_view name) {
    if (fleet.findType(name) == nullptr)
        csv.fail(fmt::format("there is no unit type \"{}\"", name), "Add it to the types, or name another");
    return std::string(name);
}

TextRows typeRows(const Scenario& scenario) {
    return rowsFor(scenario.fleet.types, [](const UnitType& type) {
        return std::vector{type.name, cellFor(type.capacity), cellFor(type.seats), cellFor(type.length), type.family};
    });
}

void readType(const CsvReader& csv, Scenario& scenario) {
    const auto family = csv.column("family");
    UnitType type{plainName(csv, csv.requiredColumn("type")),
                  csv.requiredInteger(csv.requiredColumn("capacity"), 1, kMostOfAnything)};
    type.seats = csv.integer(csv.column("seats"), 0, type.capacity);
    type.length = csv.integer(csv.column("length"), 1, 10'000).value_or(1);
    type.family = csv.text(family).empty() ? "" : plainName(csv, family);
    if (type.name.find_first_of("+ \t\r\n") != std::string::npos)
        csv.fail(fmt::format("the type \"{}\" has a plus or a space in its name", type.name),
                 "Leave them out: compositions are written with them");
    expectOnce(csv, scenario.fleet.findType(type.name) != nullptr, "type " + type.name);
    if (scenario.fleet.types.size() == kMostUnitTypes)
        csv.fail(fmt::format("there are more than {} unit types", kMostUnitTypes), "Merge those that are alike");
    scenario.fleet.types.push_back(std::move(type));
}

TextRows compositionRows(const Scenario& scenario) {
    return rowsFor(scenario.fleet.compositions, [](const CompositionRule& rule) {
        std::vector<std::string> words;
        words.reserve(rule.compositions.size());
        for (const std::vector<std::string>& types : rule.compositions)
            words.push_back(fmt::to_string(fmt::join(types, "+")));
        return std::vector{guardedForSpreadsheets(rule.line), rule.family, cellFor(rule.longest),
                           fmt::to_string(fmt::join(words, " "))};
    });
}

void readComposition(const CsvReader& csv, Scenario& scenario) {
    Fleet& fleet = scenario.fleet;
    CompositionRule rule{std::string(unguarded(csv.text(csv.column("line")))),
                         std::string(csv.text(csv.column("family"))),
                         csv.integer(csv.column("longest"), 1, kMostOfAnything)};
    expectOnce(csv, std::ranges::count(fleet.compositions, rule.line, &CompositionRule::line) > 0,
               rule.line.empty() ? "the rule for all other lines" : "line " + rule.line);
    if (fleet.types.empty()) csv.fail("there are no unit types to compose", "Add the types first");
    if (!rule.family.empty() && std::ranges::count(fleet.types, rule.family, &UnitType::family) == 0)
        csv.fail(fmt::format("no unit type is of the family \"{}\"", rule.family),
                 "Name a family of the types, or none");
    std::istringstream words{std::string(csv.text(csv.column("compositions")))};
    for (std::string word; words >> word;) {
        std::vector<std::string>& types = rule.compositions.emplace_back();
        std::istringstream names(word);
        for (std::string name; std::getline(names, name, '+');) types.push_back(knownType(csv, fleet, name));
        if (types.size() > kMostUnitsInTrain)
            csv.fail(fmt::format("{} has more than {} units", word, kMostUnitsInTrain),
                     "Make one type of several units");
    }
    fleet.compositions.push_back(std::move(rule));
}

TextRows shuntingRows(const Scenario& scenario) {
    return rowsFor(scenario.fleet.shunting, [&](const ShuntingRule& rule) {
        return std::vector{scenario.network[rule.station].code,
                           std::string(kSides.at(static_cast<std::size_t>(rule.couples))),
                           std::string(kSides.at(static_cast<std::size_t>(rule.uncouples))),
                           cellFor(rule.enRoute),
                           cellFor(rule.reverses),
                           formatNumber(inMinutes(rule.time)),
                           cellFor(rule.longest)};
    });
}

void readShunting(const CsvReader& csv, Scenario& scenario) {
    const auto side = [&](const char* column, Side usual) {
        const std::string word = lowerCase(csv.text(csv.column(column)));
        const auto* found = std::ranges::find(kSides, word);
        if (found == kSides.end() && !word.empty())
            csv.fail(fmt::format("{} is \"{}\"", column, word), "Give front, rear, both or none");
        return word.empty() ? usual : static_cast<Side>(found - kSides.begin());
    };
    ShuntingRule rule{csv.station(csv.requiredColumn("station"), scenario.network), side("couples", Side::Front),
                      side("uncouples", Side::Rear), csv.flag(csv.column("en_route")).value_or(false),
                      csv.flag(csv.column("reverses"))};
    if (const auto time = csv.number(csv.column("minutes"), 0, 1440)) rule.time = atLeastMinutes(*time);
    rule.longest = csv.integer(csv.column("longest"), 1, kMostOfAnything);
    expectOnce(csv, std::ranges::count(scenario.fleet.shunting, rule.station, &ShuntingRule::station) > 0,
               "station " + scenario.network[rule.station].code);
    scenario.fleet.shunting.push_back(rule);
}

TextRows depotRows(const Scenario& scenario) {
    return rowsFor(scenario.fleet.depots, [&](const Depot& depot) {
        return std::vector{scenario.network[depot.station].code, depot.type, cellFor(depot.start),
                           cellFor(depot.reserve), cellFor(depot.end)};
    });
}

void readDepot(const CsvReader& csv, Scenario& scenario) {
    const auto count = [&](const char* column) { return csv.integer(csv.column(column), 0, kMostUnitsInDepot); };
    const Depot depot{csv.station(csv.requiredColumn("station"), scenario.network),
                      knownType(csv, scenario.fleet, csv.requiredText(csv.requiredColumn("type"))), count("start"),
                      count("reserve").value_or(0), count("end")};
    const auto isSame = [&](const Depot& other) { return other.station == depot.station && other.type == depot.type; };
    expectOnce(csv, std::ranges::any_of(scenario.fleet.depots, isSame),
               fmt::format("type {} at {}", depot.type, scenario.network[depot.station].code));
    scenario.fleet.depots.push_back(depot);
}

TextRows connectionRows(const Scenario& scenario) {
    return rowsFor(scenario.fleet.workings, [&](const Working& working) {
        return std::vector{scenario.trains[working.train].name,
                           working.next ? scenario.trains[*working.next].name : ""};
    });
}

// A connection between two trains that do not meet is accepted, so that editing a timetable never makes its folder
// unreadable.
void readConnection(const CsvReader& csv, Scenario& scenario) {
    const std::string_view next = csv.text(csv.requiredColumn("next"));
    const Working working{
        plannedTrainIn(csv, csv.requiredColumn("train"), scenario),
        next.empty() ? std::nullopt : std::optional(plannedTrainIn(csv, csv.column("next"), scenario))};
    std::vector<Working>& workings = scenario.fleet.workings;
    expectOnce(csv, std::ranges::count(workings, working.train, &Working::train) > 0,
               "train " + scenario.trains[working.train].name);
    expectOnce(csv, working.next && std::ranges::count(workings, working.next, &Working::next) > 0,
               fmt::format("the next train {}", next));
    workings.push_back(working);
}

TextRows restrictionRows(const Scenario& scenario) {
    return rowsFor(scenario.fleet.restrictions, [&](const UnitRestriction& rule) {
        return std::vector{rule.unit, rule.workshop ? scenario.network[*rule.workshop].code : "",
                           rule.due ? formatTime(*rule.due) : "", cellFor(rule.mostKilometres)};
    });
}

void readRestriction(const CsvReader& csv, Scenario& scenario) {
    const auto workshop = csv.column("workshop");
    const UnitRestriction rule{
        plainName(csv, csv.requiredColumn("unit")),
        csv.text(workshop).empty() ? std::nullopt : std::optional(csv.station(workshop, scenario.network)),
        csv.time(csv.column("due")), csv.integer(csv.column("most_km"), 0, kMostOfAnything)};
    expectOnce(csv, std::ranges::count(scenario.fleet.restrictions, rule.unit, &UnitRestriction::unit) > 0,
               "unit " + rule.unit);
    scenario.fleet.restrictions.push_back(rule);
}

TextRows costRows(const Scenario& scenario) {
    TextRows rows;
    for (const auto& [key, member] : kPenalties)
        rows.push_back({std::string(key), formatNumber(scenario.fleet.penalties.*member),
                        formatNumber(scenario.fleet.loopPenalties.*member)});
    return rows;
}

void readCost(const CsvReader& csv, Scenario& scenario) {
    const std::string_view key = csv.requiredText(csv.requiredColumn("cost"));
    const auto* penalty = std::ranges::find(kPenalties, key, [](const auto& entry) { return entry.first; });
    if (penalty == kPenalties.end())
        csv.fail(fmt::format("there is no cost \"{}\"", key), "Name one such as new_shunting; the manual lists them");
    if (const auto value = csv.number(csv.column("value"), 0, 1e8)) scenario.fleet.penalties.*penalty->second = *value;
    if (const auto value = csv.number(csv.column("in_loop"), 0, 1e8))
        scenario.fleet.loopPenalties.*penalty->second = *value;
}

TextRows dutyRows(const Scenario& scenario) {
    return circulationRows(scenario.network, scenario.fleet.circulation);
}

void readDuty(const CsvReader& csv, Scenario& scenario) {
    knownType(csv, scenario.fleet, csv.requiredText(csv.requiredColumn("type")));
    readCirculationRow(csv, scenario.network, scenario.fleet.circulation);
}

}  // namespace

std::span<const TextTable> fleetTables() {
    static const std::vector<TextTable> kTables{
        {"types",
         "Types",
         {{"type", "Type", "Without a space or a plus."},
          {"capacity", "Capacity", "Passengers of one unit, standing ones too."},
          {"seats", "Seats", "Empty: everybody sits."},
          {"length", "Length", "In carriages or in metres, as long as all lengths agree."},
          {"family", "Family", "Only units of one family can be coupled."}},
         typeRows,
         readType},
        {"compositions",
         "Compositions",
         {{"line", "Line", "Empty: every line without a row of its own."},
          {"family", "Family", "Of the units that may run it. Empty: any."},
          {"longest", "Longest", "Of its trains, in the measure of the types' lengths."},
          {"compositions", "Compositions",
           "Such as A A+A A+B. Empty: up to three units, or four that fit the length."}},
         compositionRows,
         readComposition},
        {"shunting",
         "Shunting",
         {{"station", "Station", "Without a row, only yards and depots couple and uncouple."},
          {"couples", "Couples at", "The end of the leaving train: front, rear, both or none."},
          {"uncouples", "Uncouples at", "The end of the leaving train: front, rear, both or none."},
          {"en_route", "En route", "1: also for trains that only call here."},
          {"reverses", "Reverses", "1 or 0. Empty: if the train leaves by the link that it came on."},
          {"minutes", "Minutes", "Until a unit that has left one train can leave in another."},
          {"longest", "Longest", "Of a train that stops here."}},
         shuntingRows,
         readShunting},
        {"depots",
         "Depots",
         {{"station", "Station", "Where the units spend the night."},
          {"type", "Type", ""},
          {"start", "In the morning", "Empty: as many as the day needs."},
          {"reserve", "Reserves", "Further units, kept back for disruptions."},
          {"end", "At night", "Wanted, reserves apart. Empty: as the planned circulation ends."}},
         depotRows,
         readDepot},
        {"connections",
         "Connections",
         {{"train", "Train", "Without a row, its units go on as the line's next free train."},
          {"next", "Goes on as", "Empty: its units are put away."}},
         connectionRows,
         readConnection},
        {"restrictions",
         "Restrictions",
         {{"unit", "Unit", "As the circulation calls it."},
          {"workshop", "Workshop", "The station at which it is to end its day."},
          {"due", "Due", "When its last train is to have arrived."},
          {"most_km", "Most km", "Over the whole day."}},
         restrictionRows,
         readRestriction},
        {"costs",
         "Costs",
         {{"cost", "Cost of", ""},
          {"value", "Value", "In planning and rescheduling."},
          {"in_loop", "Against passengers", "When fitting stock to passengers, in minutes of their delay."}},
         costRows,
         readCost},
        {"circulation",
         "Circulation",
         {{"unit", "Unit", ""},
          {"type", "Type", ""},
          {"depot", "Depot", "Where it starts the day."},
          {"train", "Train", "Empty: it stands by."},
          {"from_call", "From call", "Counted from 1."},
          {"to_call", "To call", "Counted from 1."},
          {"position", "Position", "1 leads as the train leaves."}},
         dutyRows,
         readDuty}};
    return kTables;
}

}  // namespace turnback::detail
