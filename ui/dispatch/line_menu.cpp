#include "ui/dispatch/line_menu.h"

#include <QMenu>

#include "engine/orders/line_edits.h"
#include "engine/orders/sentences.h"
#include "engine/search/concepts/alternatives.h"
#include "ui/common/text.h"
#include "ui/dispatch/disruption_dialog.h"
#include "ui/dispatch/order_dialog.h"
#include "ui/dispatch/station_dialog.h"

namespace turnback::ui {
namespace {

using detail::Fate;
using detail::LineAccount;
using detail::Order;

QMenu* makePassingMenu(QWidget* window) {
    auto* menu = new QMenu(window);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    return menu;
}

QString menuNameOf(const Workbench& workbench, StationId station) {
    return plainMenuText(qt(workbench.document.scenario().network[station].label()));
}

/// Adds entries that act on the plan which was on show when the menu opened, since a search may move the selection on.
class LineEntries {
public:
    explicit LineEntries(Workbench& workbench) : workbench_(workbench), shown_(workbench.selection.report()->plan) {}

    QAction* add(QMenu& menu, const QString& text, const std::vector<Order>& orders, bool isSoAlready = false) const {
        QAction* entry = menu.addAction(text, &workbench_.editor, [&workbench = workbench_, shown = shown_, orders] {
            workbench.selection.holdPlan(shown);
            workbench.editor.orderLines("change " + qt(orders.front().lines.front()), orders);
        });
        entry->setCheckable(isSoAlready);
        entry->setChecked(isSoAlready);
        return entry;
    }

    /// An entry that cannot be chosen says why.
    void addTurn(QMenu& menu, const QString& text, const LineAccount& account, StationId station) const {
        const std::string why = detail::whyNotTurnAt(workbench_.document.situation(), account, station);
        const auto turnsThere = [&](const detail::SideAccount& side) {
            return side.fate == Fate::Turns && side.station == station;
        };
        add(menu, why.empty() ? text : text + ": " + plainMenuText(qt(why)), {turnOf(account, station)},
            std::ranges::any_of(account.sides, turnsThere))
            ->setEnabled(why.empty());
    }

    void addBuses(QMenu& menu, StationId from, StationId to) const {
        constexpr int kUsualBuses = 6;
        const Order buses{.kind = Order::Kind::Bus,
                          .station = from,
                          .to = to,
                          .stops = true,
                          .count = std::clamp(workbench_.document.scenario().settings.buses, 1, kUsualBuses)};
        menu.addAction(
            QString("Run buses between %1 and %2…").arg(menuNameOf(workbench_, from), menuNameOf(workbench_, to)),
            &workbench_.editor, [&workbench = workbench_, shown = shown_, buses, window = menu.parentWidget()] {
                workbench.selection.holdPlan(shown);
                OrderDialog::add(workbench, window, buses);
            });
    }

    static Order turnOf(const LineAccount& account, StationId station) {
        return {.kind = Order::Kind::Turn, .station = station, .lines = {account.line}};
    }

private:
    Workbench& workbench_;
    PlanPointer shown_;
};

void addSideMenu(QMenu& menu, Workbench& workbench, const LineAccount& account, std::size_t side) {
    const LineEntries entries(workbench);
    const detail::SideAccount& own = account.sides.at(side);
    QMenu& choices = *menu.addMenu(QString("On the %1 side").arg(menuNameOf(workbench, account.terminusOf(side))));
    for (std::size_t place = account.gap.at(side); account.route[place] != account.terminusOf(side);
         place = side == 0 ? place - 1 : place + 1) {
        const StationId station = account.route[place];
        if (account.stops[place] && workbench.document.scenario().network[station].canTurn)
            entries.addTurn(choices, "Turn at " + menuNameOf(workbench, station), account, station);
    }
    if (choices.isEmpty()) choices.addAction("No station on this side can turn trains")->setEnabled(false);
    choices.addSeparator();
    entries.add(choices, "Do not run",
                {{.kind = Order::Kind::Cancel, .station = account.gapEndOf(side), .lines = {account.line}}},
                own.fate == Fate::Cancelled);
}

void addTreatments(QMenu& menu, Workbench& workbench, const LineAccount& account) {
    const LineEntries entries(workbench);
    const auto isSo = [&](Fate fate) {
        return std::ranges::all_of(
            account.sides, [&](const detail::SideAccount& side) { return side.trains == 0 || side.fate == fate; });
    };
    const auto add = [&](const QString& text, Order::Kind kind, Fate fate) {
        return entries.add(menu, text,
                           {{.kind = kind, .lines = {account.line}, .count = kind == Order::Kind::Share ? 1 : 0}},
                           isSo(fate));
    };
    const auto& disruptions = workbench.document.scenario().disruptions;
    add("Divert", Order::Kind::Divert, Fate::Diverted);
    if (std::ranges::count(disruptions, 0, &Disruption::tracksLeft) > 0)
        add("Wait for the line", Order::Kind::Wait, Fate::Waits);
    if (std::ranges::count(disruptions, 0, &Disruption::tracksLeft) < std::ssize(disruptions))
        add("Use the remaining track", Order::Kind::Share, Fate::Shares);
    add("Cancel", Order::Kind::Cancel, Fate::Cancelled);
    menu.addSeparator();
    int count = 0;
    for (const char* text : {"Run every train", "Run every second train", "Run every third train"})
        entries.add(menu, text, {{.kind = Order::Kind::Thin, .lines = {account.line}, .count = ++count}});
}

}  // namespace

void turnLineAt(Workbench& workbench, const LineAccount& account, StationId station) {
    const Situation& situation = workbench.document.situation();
    const auto turnsThere = [&](const detail::SideAccount& side) {
        return side.fate == Fate::Turns && side.station == station;
    };
    if (std::ranges::any_of(account.sides, turnsThere)) return;
    workbench.selection.holdPlan(workbench.selection.report()->plan);
    const std::string why = detail::whyNotTurnAt(situation, account, station);
    if (why.empty())
        return workbench.editor.orderLines("change " + qt(account.line), {LineEntries::turnOf(account, station)});
    const bool canBeCorrected =
        !workbench.isExercise && !situation.network()[station].canTurn && account.sideOf(station);
    workbench.editor.refuse(qt(account.line + " cannot be turned there: " + detail::withFullStop(why)) +
                            (canBeCorrected ? " Double-click the station to correct that." : ""));
}

QMenu* makeLineMenu(Workbench& workbench, const LineAccount& account, std::optional<StationId> station,
                    QWidget* window) {
    QMenu* menu = makePassingMenu(window);
    const LineEntries entries(workbench);
    if (station) entries.addTurn(*menu, "Turn here", account, *station);
    for (std::size_t side = 0; side < 2; ++side) {
        if (account.has(side)) addSideMenu(*menu, workbench, account, side);
    }
    menu->addSeparator();
    addTreatments(*menu, workbench, account);
    menu->addSeparator();
    entries.addBuses(*menu, account.route[account.servedUpTo(0).value_or(account.gap[0])],
                     account.route[account.servedUpTo(1).value_or(account.gap[1])]);
    return menu;
}

QMenu* makeServiceMenu(Workbench& workbench, std::size_t position, QWidget* window) {
    QMenu* menu = makePassingMenu(window);
    const PlanPointer shown = workbench.selection.report()->plan;
    menu->addAction("Change…", &workbench.editor, [&workbench, shown, position, window] {
        workbench.selection.holdPlan(shown);
        OrderDialog::change(workbench, *shown->madeFrom, position, window);
    });
    menu->addAction("Lift", &workbench.editor, [&workbench, shown, position] {
        workbench.selection.holdPlan(shown);
        workbench.editor.giveOrders("lift order", detail::replaced(*shown->madeFrom, position, std::nullopt));
    });
    return menu;
}

QMenu* makeStationMenu(Workbench& workbench, StationId station, QWidget* window) {
    QMenu* menu = makePassingMenu(window);
    const LineEntries entries(workbench);
    for (const LineAccount& account : workbench.selection.accounts()) {
        if (account.sideOf(station))
            entries.addTurn(*menu, QString("Turn %1 here").arg(plainMenuText(qt(account.line))), account, station);
    }
    menu->addSeparator();
    if (!workbench.isExercise)
        menu->addAction(QString("Correct %1…").arg(menuNameOf(workbench, station)), &workbench.editor,
                        [&workbench, station, window] { editStation(workbench, station, window); });
    return menu;
}

QMenu* makeStretchMenu(Workbench& workbench, const StationPath& stretch, QWidget* window) {
    QMenu* menu = makePassingMenu(window);
    const LineEntries entries(workbench);
    const Situation& situation = workbench.document.situation();
    const QString target = menuNameOf(workbench, stretch.back());
    std::vector<Order> all;
    for (const LineAccount& account : workbench.selection.accounts()) {
        const std::optional<std::size_t> side = account.sideOf(stretch.front());
        if (!side || account.sides.at(*side).fate != Fate::Turns ||
            account.sides.at(*side).station != stretch.front() || account.sideOf(stretch.back()) != side)
            continue;
        entries.addTurn(*menu, QString("Turn %1 at %2 instead").arg(plainMenuText(qt(account.line)), target), account,
                        stretch.back());
        if (detail::whyNotTurnAt(situation, account, stretch.back()).empty())
            all.push_back(LineEntries::turnOf(account, stretch.back()));
    }
    if (all.size() > 1) entries.add(*menu, QString("Turn all of them at %1").arg(target), all);
    menu->addSeparator();
    if (!workbench.isExercise)
        menu->addAction("Report a disruption on this stretch…", &workbench.editor,
                        [&workbench, stretch, window] { DisruptionDialog::add(workbench, stretch, window); });
    if (!situation.scenario().disruptions.empty()) entries.addBuses(*menu, stretch.front(), stretch.back());
    menu->addAction("Show it in the diagram", &workbench.selection,
                    [&workbench, stretch] { workbench.selection.setCorridor(stretch); });
    return menu;
}

}  // namespace turnback::ui
