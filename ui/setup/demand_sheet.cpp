#include "ui/common/text.h"
#include "ui/files/project_files.h"
#include "ui/setup/sheets.h"

namespace turnback::ui {
namespace {

using setup::Revision;

SheetColumn endColumn(const QString& title, StationId DemandRow::*end) {
    return {title, "A station's name or code.",
            [end](const Scenario& scenario, std::size_t row) {
                return qt(scenario.network[scenario.demand[row].*end].label());
            },
            [end](Revision& revision, std::size_t row, const Typed& typed) {
                DemandRow& group = revision.scenario.demand[row];
                group.*end = typed.station(revision.scenario.network);
                if (group.origin == group.destination)
                    throw setup::Refusal("They would end where they begin. Choose another station.");
            },
            [](const Scenario& scenario, std::size_t /*row*/) {
                QStringList names;
                for (const Station& station : scenario.network.stations()) names << qt(station.label());
                return names;
            }};
}

std::vector<SheetColumn> demandColumns() {
    return {endColumn("Origin", &DemandRow::origin),
            endColumn("Destination", &DemandRow::destination),
            {"Time", "When they would like to leave.",
             [](const Scenario& scenario, std::size_t row) { return scenario.demand[row].desiredDeparture; },
             [](Revision& revision, std::size_t row, const Typed& typed) {
                 revision.scenario.demand[row].desiredDeparture = typed.time();
             }},
            {"Passengers",
             {},
             [](const Scenario& scenario, std::size_t row) { return scenario.demand[row].passengers; },
             [](Revision& revision, std::size_t row, const Typed& typed) {
                 revision.scenario.demand[row].passengers = typed.number(0, kMostPassengersInRow);
             }}};
}

void addGroup(Revision& revision, std::optional<std::size_t> like) {
    Scenario& scenario = revision.scenario;
    if (scenario.trains.empty()) throw setup::Refusal("Add a line first, so that passengers have something to ride.");
    const std::vector<Call>& calls = scenario.trains[TrainId(0)].calls;
    scenario.demand.push_back(like
                                  ? scenario.demand[*like]
                                  : DemandRow{calls.front().station, calls.back().station, calls.front().departure, 1});
}

void scale(Revision& revision, const Typed& percent) {
    const double factor = percent.number(0.01, 100'000) / 100;
    for (DemandRow& row : revision.scenario.demand)
        row.passengers = std::min(kMostPassengersInRow, row.passengers * factor);
}

}  // namespace

Sheet* makeDemandSheet(SetupDesk& desk) {
    auto* sheet =
        new Sheet(desk, "Demand",
                  {"change demand", [](const Scenario& scenario) { return scenario.demand.size(); }, demandColumns()},
                  "No passengers yet. Import counts, or let Turnback make some up.");
    sheet->addButton("Import or make up…", "Replace the demand by counts, or by synthetic passengers",
                     [&desk] { desk.files().chooseDemand(); });
    sheet->addButton("Add", "Add a group like the selected one", [&desk, sheet] {
        if (desk.edit("add demand", [&](Revision& revision) { addGroup(revision, sheet->current()); }))
            sheet->select(desk.scenario().demand.size() - 1);
    });
    sheet->addButton("Scale…", "Make all groups larger or smaller", [&desk] {
        desk.ask("Scale the demand", "Per cent of what it is now", "100", [&desk](const QString& percent) {
            desk.edit("scale demand", [&](Revision& revision) { scale(revision, Typed(percent)); });
        });
    });
    sheet->addRowButton("Remove", "Remove the selected groups", [&desk](const Sheet::Rows& rows) {
        desk.edit("remove demand", [&](Revision& revision) {
            const std::vector<DemandRow> before = std::exchange(revision.scenario.demand, {});
            for (std::size_t row = 0; row < before.size(); ++row) {
                if (!std::ranges::binary_search(rows, row)) revision.scenario.demand.push_back(before[row]);
            }
        });
    });
    return sheet;
}

}  // namespace turnback::ui
