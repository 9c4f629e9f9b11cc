#include "engine/setup/timetable_edits.h"
#include "ui/common/text.h"
#include "ui/setup/line_dialog.h"
#include "ui/setup/sheets.h"

namespace turnback::ui {
namespace {

using setup::Revision;
using Rows = Sheet::Rows;

/// What a train has, and a line's trains may have in common.
struct Trait {
    QString title;
    QString help;
    std::function<SheetCell(const Train&)> read;
    std::function<void(Train&, const Typed&)> write;

    void apply(Revision& revision, TrainId id, const Typed& typed) const {
        Train train = revision.scenario.trains[id];
        write(train, typed);
        setup::describeTrain(revision, id, train);
    }
};

std::vector<Trait> sharedTraits() {
    return {
        {"Line", "Reserve units belong to a line.", [](const Train& train) { return qt(train.line); },
         [](Train& train, const Typed& typed) { train.line = typed.text(); }},
        {"Capacity", "Passengers, seated and standing.",
         [](const Train& train) { return static_cast<double>(train.capacity); },
         [](Train& train, const Typed& typed) { train.capacity = typed.whole(0, kMostPlaces); }},
        {"Seats", "For the crowding model. Empty: not known.", [](const Train& train) { return cellOf(train.seats); },
         [](Train& train, const Typed& typed) { train.seats = typed.wholeIfAny(0, kMostPlaces); }},
        {"Bus", "Buses need no track.", [](const Train& train) { return train.isBus(); },
         [](Train& train, const Typed& typed) { train.mode = typed.flag() ? Mode::Bus : Mode::Train; }},
        {"Pool", "The sets of one pool can stand in for each other. Empty: the line has its own.",
         [](const Train& train) { return qt(train.pool); },
         [](Train& train, const Typed& typed) { train.pool = typed.text(); }}};
}

SheetColumn trainColumn(const Trait& trait) {
    return {trait.title, trait.help,
            [trait](const Scenario& scenario, std::size_t row) { return trait.read(scenario.trains[TrainId(row)]); },
            [trait](Revision& revision, std::size_t row, const Typed& typed) {
                trait.apply(revision, TrainId(row), typed);
            }};
}

QString runOf(const Scenario& scenario, const Train& train) {
    return qt(scenario.network.label(train.calls.front().station, train.calls.back().station));
}

using Lines = std::vector<std::vector<TrainId>>;

/// By their first trains, so that a line that is renamed keeps its row.
Lines linesOf(const Scenario& scenario) {
    std::map<std::string_view, std::size_t> rows;
    Lines lines;
    for (const TrainId id : scenario.trains.ids()) {
        const auto [row, isNew] = rows.emplace(scenario.trains[id].line, lines.size());
        if (isNew) lines.emplace_back();
        lines[row->second].push_back(id);
    }
    return lines;
}

SheetColumn lineColumn(const std::shared_ptr<Lines>& lines, const Trait& trait) {
    return {trait.title, trait.help + " A change is for all trains of the line.",
            [lines, trait](const Scenario& scenario, std::size_t row) {
                const SheetCell first = trait.read(scenario.trains[lines->at(row).front()]);
                const bool isShared = std::ranges::all_of(
                    lines->at(row), [&](TrainId id) { return trait.read(scenario.trains[id]) == first; });
                return isShared                              ? first
                       : std::holds_alternative<bool>(first) ? SheetCell(false)
                                                             : SheetCell(QString("various"));
            },
            [lines, trait](Revision& revision, std::size_t row, const Typed& typed) {
                for (const TrainId id : lines->at(row)) trait.apply(revision, id, typed);
            }};
}

void offerNewLine(SetupDesk& desk, Sheet& sheet) {
    sheet.addButton("Add a line…", "Add trains at a regular interval", [&desk] { (new LineDialog(desk))->open(); });
}

using ShownTrain = std::shared_ptr<TrainId>;

SheetColumn callColumn(const ShownTrain& shown, const Trait& about,
                       const std::function<SheetCell(const Train&, std::size_t)>& read,
                       const std::function<void(Call&, const Typed&)>& write) {
    return {about.title, about.help,
            [shown, read](const Scenario& scenario, std::size_t row) { return read(scenario.trains[*shown], row); },
            [shown, write](Revision& revision, std::size_t row, const Typed& typed) {
                const Train& train = revision.scenario.trains[*shown];
                Call call = train.calls.at(row);
                write(call, typed);
                setup::setCall(revision, *shown, row, call);
            }};
}

std::vector<SheetColumn> callColumns(const ShownTrain& shown) {
    const QString knockOn = "The later times of the train move with it.";
    const auto door = [&](const QString& title, const QString& help, bool Call::*flag) {
        return callColumn(
            shown, {title, help}, [flag](const Train& train, std::size_t call) { return train.calls[call].*flag; },
            [flag](Call& call, const Typed& typed) { call.*flag = typed.flag(); });
    };
    return {{"Station",
             {},
             [shown](const Scenario& scenario, std::size_t row) {
                 return qt(scenario.network[scenario.trains[*shown].calls[row].station].label());
             }},
            callColumn(
                shown, {"Arrives", knockOn},
                [](const Train& train, std::size_t call) {
                    return call > 0 ? SheetCell(train.calls[call].arrival) : SheetCell();
                },
                [](Call& call, const Typed& typed) { call.arrival = typed.time(); }),
            callColumn(
                shown, {"Leaves", knockOn},
                [](const Train& train, std::size_t call) {
                    return call < train.legCount() ? SheetCell(train.calls[call].departure) : SheetCell();
                },
                [](Call& call, const Typed& typed) { call.departure = typed.time(); }),
            door("Stops", "Otherwise it passes.", &Call::stop),
            door("Boarding", "Passengers may get on.", &Call::board),
            door("Alighting", "Passengers may get off.", &Call::alight)};
}

}  // namespace

Sheet* makeLineSheet(SetupDesk& desk) {
    const auto lines = std::make_shared<Lines>();
    SheetContent content{"change a line",
                         [lines](const Scenario& scenario) { return (*lines = linesOf(scenario)).size(); }};
    for (const Trait& trait : sharedTraits()) content.columns.push_back(lineColumn(lines, trait));
    content.columns.push_back({"Trains", {}, [lines](const Scenario& /*scenario*/, std::size_t row) {
                                   return static_cast<double>(lines->at(row).size());
                               }});
    content.columns.push_back({"Longest run", {}, [lines](const Scenario& scenario, std::size_t row) {
                                   return runOf(scenario,
                                                scenario.trains[std::ranges::max(lines->at(row), {}, [&](TrainId id) {
                                                    return scenario.trains[id].calls.size();
                                                })]);
                               }});
    auto* sheet = new Sheet(desk, "Lines", std::move(content), "No lines yet. Once there are links, press Add a line.");
    offerNewLine(desk, *sheet);
    sheet->addRowButton("Remove", "Remove all trains of the selected lines", [&desk, lines](const Rows& rows) {
        std::set<TrainId> trains;
        for (const std::size_t row : rows) trains.insert(lines->at(row).begin(), lines->at(row).end());
        desk.edit("remove lines", [&](Revision& revision) { revision.dropTrains(trains); });
    });
    return sheet;
}

Sheet* makeTrainSheet(SetupDesk& desk) {
    SheetContent content{"change a train", [](const Scenario& scenario) { return scenario.trains.size(); }};
    content.columns.push_back(
        trainColumn({"Train", "Each has a name of its own.", [](const Train& train) { return qt(train.name); },
                     [](Train& train, const Typed& typed) { train.name = typed.text(); }}));
    for (const Trait& trait : sharedTraits()) content.columns.push_back(trainColumn(trait));
    content.columns.push_back({"Leaves", "The whole train moves with it.",
                               [](const Scenario& scenario, std::size_t row) {
                                   return scenario.trains[TrainId(row)].calls.front().departure;
                               },
                               [](Revision& revision, std::size_t row, const Typed& typed) {
                                   setup::shiftTrain(
                                       revision, TrainId(row),
                                       typed.time() - revision.scenario.trains[TrainId(row)].calls.front().departure);
                               }});
    content.columns.push_back({"Run", {}, [](const Scenario& scenario, std::size_t row) {
                                   return runOf(scenario, scenario.trains[TrainId(row)]);
                               }});
    auto* sheet =
        new Sheet(desk, "Planned trains", std::move(content), "No trains yet. Once there are links, press Add a line.");
    offerNewLine(desk, *sheet);
    sheet->addRowButton("Copy…", "Run the selected trains again at another time", [&desk, sheet](const Rows& rows) {
        desk.ask("Copy trains", "Minutes later; below 0 for earlier", "60", [&desk, sheet, rows](const QString& later) {
            const auto copy = [&](Revision& revision) {
                for (const std::size_t row : rows)
                    setup::copyTrain(revision, TrainId(row), minutes(Typed(later).whole(-5760, 5760)));
            };
            if (desk.edit("copy trains", copy)) sheet->select(desk.scenario().trains.size() - 1);
        });
    });
    sheet->addRowButton("Remove", "Remove the selected trains", [&desk](const Rows& rows) {
        desk.edit("remove trains",
                  [&](Revision& revision) { revision.dropTrains(std::set<TrainId>(rows.begin(), rows.end())); });
    });
    return sheet;
}

Sheet* makeCallSheet(SetupDesk& desk, Sheet& trains) {
    const auto shown = std::make_shared<TrainId>();
    const auto countCalls = [shown, &trains](const Scenario& scenario) {
        *shown = TrainId(trains.current().value_or(scenario.trains.size()));
        return shown->index() < scenario.trains.size() ? scenario.trains[*shown].calls.size() : 0;
    };
    auto* sheet = new Sheet(desk, "Planned calls", {"change a call", countCalls, callColumns(shown)},
                            "Select a train to change its times and stops.");
    sheet->keepOrder();
    sheet->addRowButton("Start here", "Remove the calls before the selected one", [&desk, shown](const Rows& rows) {
        desk.edit("shorten a train", [&](Revision& revision) {
            setup::shortenTrain(revision, *shown, rows.front(), revision.scenario.trains[*shown].legCount());
        });
    });
    sheet->addRowButton("End here", "Remove the calls after the selected one", [&desk, shown](const Rows& rows) {
        desk.edit("shorten a train",
                  [&](Revision& revision) { setup::shortenTrain(revision, *shown, 0, rows.back()); });
    });
    QObject::connect(&trains, &Sheet::currentChanged, sheet, &Sheet::refresh);
    return sheet;
}

}  // namespace turnback::ui
