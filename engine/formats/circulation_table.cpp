#include "engine/formats/circulation_table.h"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "engine/base/files.h"
#include "engine/formats/table/csv_writer.h"

namespace turnback::detail {
namespace {

bool holdsDuties(const std::filesystem::path& file) {
    try {
        const CsvReader csv(file);
        return std::ranges::all_of(std::array{"unit", "type", "depot", "train", "from_call", "to_call", "position"},
                                   [&](const char* name) { return csv.column(name).exists(); });
    } catch (const InputError&) {
        return false;
    }
}

}  // namespace

TextRows circulationRows(const Network& network, const Circulation& circulation) {
    TextRows rows;
    for (const Duty& duty : circulation) {
        const std::string& depot = network[duty.depot].code;
        if (duty.stints.empty()) rows.push_back({duty.unit, duty.type, depot, "", "", "", ""});
        for (const Stint& stint : duty.stints)
            rows.push_back({duty.unit, duty.type, depot, stint.train, std::to_string(stint.fromCall + 1),
                            std::to_string(stint.toCall + 1), std::to_string(stint.position + 1)});
    }
    return rows;
}

void readCirculationRow(const CsvReader& csv, const Network& network, Circulation& circulation) {
    const Duty unit{plainName(csv, csv.requiredColumn("unit")), plainName(csv, csv.requiredColumn("type")),
                    csv.station(csv.requiredColumn("depot"), network)};
    const auto known = std::find_if(circulation.rbegin(), circulation.rend(),
                                    [&](const Duty& duty) { return duty.unit == unit.unit; });
    Duty& duty = known == circulation.rend() ? circulation.emplace_back(unit) : *known;
    if (duty.type != unit.type || duty.depot != unit.depot)
        csv.fail(fmt::format("unit {} has another type or depot in an earlier row", unit.unit),
                 "Give the same in all its rows");
    const std::string train(csv.text(csv.requiredColumn("train")));
    if (train.empty()) return;
    const auto place = [&](const char* column, int least, int most) {
        return static_cast<std::uint32_t>(csv.requiredInteger(csv.requiredColumn(column), least, most) - 1);
    };
    duty.stints.push_back(
        {train, place("from_call", 1, 100'000), place("to_call", 2, 100'000), place("position", 1, kMostUnitsInTrain)});
}

Circulation readPlanCirculation(const std::filesystem::path& file, const Network& network, InputFaults& faults) {
    Circulation circulation;
    if (!holdsDuties(file)) return circulation;
    CsvReader csv(file);
    csv.forEachRow(faults, [&] { readCirculationRow(csv, network, circulation); });
    return circulation;
}

void protectFleet(const std::filesystem::path& folder) {
    std::error_code error;
    if (exists(folder / "../stations.csv", error) && equivalent(folder, folder / "../fleet", error))
        throw InputError(folder, 0, "this is a scenario's fleet", "Name another folder");
}

void writePlanCirculation(const std::filesystem::path& file, const Scenario& scenario, const Plan& plan) {
    if (plan.circulation.empty() && exists(file) && !holdsDuties(file)) return;
    if (plan.circulation.empty() && !plan.circulated) {
        std::error_code error;
        if (remove(file, error); error)
            throw InputError(file, 0, "it cannot be removed", "Remove it, or name another folder");
        return;
    }
    std::map<std::string_view, const Train*> trains;
    for (const Train& train : scenario.trains) trains[train.name] = &train;
    for (const Train& train : plan.trains) trains[train.name] = &train;
    CsvWriter csv("unit,type,depot,train,from_call,to_call,position,from,departure,to,arrival");
    for (const Duty& duty : plan.circulation) {
        const std::string& depot = scenario.network[duty.depot].code;
        if (duty.stints.empty()) csv.row(duty.unit, duty.type, depot, "", "", "", "", "", "", "", "");
        for (const auto& [name, from, to, position] : duty.stints) {
            csv.cells(duty.unit, duty.type, depot, name, from + 1, to + 1, position + 1);
            if (const Train* train = trains[name]; train != nullptr && std::max(from, to) < train->calls.size()) {
                csv.row(scenario.network[train->calls[from].station].code, train->calls[from].departure,
                        scenario.network[train->calls[to].station].code, train->calls[to].arrival);
            } else {
                csv.row("", "", "", "");
            }
        }
    }
    writeFile(file, csv.text());
}

}  // namespace turnback::detail
