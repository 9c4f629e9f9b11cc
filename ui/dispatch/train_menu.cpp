#include "ui/dispatch/train_menu.h"

#include <algorithm>

#include "engine/dispatch/detours.h"
#include "engine/dispatch/edits.h"
#include "engine/dispatch/extras.h"
#include "engine/dispatch/short_turning.h"
#include "ui/common/text.h"

namespace turnback::ui {
namespace {

constexpr std::size_t kMostChoices = 8;

/// At the selected station, nearest to the selected time; but not in the past.
std::size_t selectedCall(const Selection& selection, const Situation& situation, const Train& train) {
    const auto remoteness = [&](const Call& call) {
        return std::pair(call.station != selection.station(),
                         std::chrono::abs(call.departure - selection.time().value_or(Time())));
    };
    return std::max(
        situation.firstOpenCall(train),
        static_cast<std::size_t>(std::ranges::min_element(train.calls, {}, remoteness) - train.calls.begin()));
}

}  // namespace

TrainMenu::TrainMenu(const QString& title, Workbench& workbench, QWidget* parent)
    : QMenu(title, parent), workbench_(workbench) {
    connect(this, &QMenu::aboutToShow, this, &TrainMenu::fill);
}

QAction* TrainMenu::addEdit(QMenu& menu, const QString& text, const QString& step, const Train& train,
                            DeskEditor::Edit edit) {
    const QString label = qt(report_->situation->label(train));
    return menu.addAction(
        text, this, [this, step, label, name = train.name, shown = report_->plan, edit = std::move(edit)] {
            // A running search may have moved the selection on since the menu opened.
            workbench_.selection.holdPlan(shown);
            workbench_.editor.edit(step + " " + label, name, edit,
                                   QString("That changes nothing, or cannot be done to %1.").arg(label));
        });
}

void TrainMenu::fill() {
    qDeleteAll(findChildren<QMenu*>(Qt::FindDirectChildrenOnly));
    clear();
    const Selection& selection = workbench_.selection;
    report_ = selection.report();
    const Train* train = report_ ? report_->situation->findRunning(*report_->plan, selection.train()) : nullptr;
    const Train* planned = report_ ? report_->situation->findPlanned(selection.train()) : nullptr;
    if (train == nullptr && planned == nullptr) return addAction("Select a train first")->setEnabled(false);
    const Situation& situation = *report_->situation;
    if (train == nullptr) return addWholeTrain(*planned);

    const std::size_t call = selectedCall(selection, situation, *train);
    const QString station = plainMenuText(qt(situation.network()[train->calls[call].station].label()));
    const std::string name = train->name;
    const bool hasLegAhead = call < train->legCount();
    addSection(QString("%1 at %2").arg(plainMenuText(qt(situation.label(*train))), station));
    addHolds(*train, call);
    addEdit(*this, "&End here", "end", *train, [=](const Situation& s, Plan& plan) {
        return endShort(s, plan, name, call);
    })->setEnabled(hasLegAhead && call > 0);
    addTurns(*train, call);
    addDetours(*train, call);
    const Call* asPlanned = situation.plannedCallOf(*train, call);
    if (train->calls[call].stop && (asPlanned == nullptr || !asPlanned->stop)) {
        addEdit(*this, "&Pass here", "drop a stop of", *train, [=](const Situation& s, Plan& plan) {
            return removeStop(s, plan, name, call);
        })->setEnabled(hasLegAhead && call > 0);
    } else {
        addEdit(*this, "Add a &stop here", "add a stop to", *train, [=](const Situation& s, Plan& plan) {
            return addStop(s, plan, name, call);
        })->setEnabled(!train->calls[call].stop);
    }
    addSeparator();
    addEdit(*this, "&Cancel", "cancel", *train, [=](const Situation& s, Plan& plan) {
        return cancel(s, plan, name);
    })->setEnabled(situation.firstOpenCall(*train) < train->legCount());
    addWholeTrain(*train);
}

void TrainMenu::addWholeTrain(const Train& train) {
    addEdit(*this, "&Restore as planned", "restore", train,
            [original = train.original](const Situation& situation, Plan& plan) {
                restore(situation, plan, *original);
                return true;
            })
        ->setEnabled(train.original && report_->plan->replaces(*train.original));
    addAction("&Lock this train", this, [this, &train] {
        workbench_.selection.holdPlan(report_->plan);
        // A cancelled train is in the plan only under its original.
        const auto own = std::ranges::find_if(report_->plan->trains, [&](const Train& piece) {
            return train.original && piece.original == train.original;
        });
        workbench_.editor.addLock(
            lockTrain(*report_->situation, *report_->plan, own != report_->plan->trains.end() ? own->name : train.name)
                .value());
    });
}

void TrainMenu::addHolds(const Train& train, std::size_t call) {
    QMenu& menu = *addMenu("&Hold here");
    menu.setEnabled(call < train.legCount());
    if (!menu.isEnabled()) return;
    const Time departure = train.calls[call].departure;
    const auto addHold = [&](const QString& text, Time until) {
        addEdit(menu, text, "hold", train, [=, name = train.name](const Situation& situation, Plan& plan) {
            return hold(situation, plan, name, call, until);
        });
    };
    const Time reopening = report_->situation->reopening(report_->situation->linkOf(train, call), departure);
    if (reopening > departure && !train.isBus())
        addHold("Until the line reopens, at " + clockText(reopening), reopening);
    for (const int more : {1, 2, 3, 5, 10, 15, 20, 30})
        addHold(QString("%1 min, until %2").arg(more).arg(clockText(departure + minutes(more))),
                departure + minutes(more));
    menu.addSeparator();
    addEdit(menu, "Not at all, from here on", "release", train,
            [=, name = train.name](const Situation& situation, Plan& plan) {
                return release(situation, plan, name, call);
            });
}

void TrainMenu::addTurns(const Train& train, std::size_t call) {
    const Situation& situation = *report_->situation;
    QMenu& menu = *addMenu("&Turn here");
    menu.setEnabled(call > 0 && !train.isBus() && situation.network()[train.calls[call].station].canTurn &&
                    (call < train.legCount() || situation.endsShort(train)));
    if (!menu.isEnabled()) return;
    const Time ready = train.calls[call].arrival + situation.settings().turn;
    std::vector<Restart> turns = turnsAt(situation, *report_->plan, train, call);
    const detail::Pools& pools = situation.pools();
    std::erase_if(turns, [&](const Restart& turn) {
        return pools.of(situation.scenario().trains[turn.original]) != pools.of(train);
    });
    // On a dense line, those nearest to when the unit is ready.
    std::ranges::stable_sort(turns, {}, [&](const Restart& turn) { return std::chrono::abs(turn.departure - ready); });
    turns.resize(std::min(turns.size(), kMostChoices));
    std::ranges::stable_sort(turns, {}, &Restart::departure);
    for (const Restart& turn : turns) {
        QString text = QString("To form %1 at %2")
                           .arg(qt(situation.label(situation.scenario().trains[turn.original])),
                                clockText(std::max(ready, turn.departure)));
        if (ready > turn.departure) text += QString(", %1 late").arg(qt(formatSpan(ready - turn.departure)));
        addEdit(menu, plainMenuText(text), "turn", train,
                [=, name = train.name](const Situation& s, Plan& plan) { return turnInto(s, plan, name, call, turn); });
    }
    addEdit(menu, "To run back as an extra", "turn", train, [=, name = train.name](const Situation& s, Plan& plan) {
        endShort(s, plan, name, call);
        return runBack(s, plan, name, call) != nullptr;
    });
}

void TrainMenu::addDetours(const Train& train, std::size_t call) {
    const Situation& situation = *report_->situation;
    QMenu& menu = *addMenu("&Divert");
    // Round the disruption if the train meets one, else round the leg that was picked.
    std::size_t leg = call;
    for (std::size_t ahead = train.legCount(); ahead-- > situation.firstOpenCall(train);)
        leg = situation.isHindered(train, ahead) ? ahead : leg;
    std::vector<Detour> detours = leg < train.legCount() ? detoursAround(situation, train, leg) : std::vector<Detour>();
    detours.resize(std::min(detours.size(), kMostChoices / 2));
    menu.setEnabled(!detours.empty());
    for (const Detour& detour : detours) {
        QStringList stations;
        for (const StationId station : detour.stations) stations << qt(situation.network()[station].label());
        if (stations.size() > 5)
            stations = {stations.front(), stations[1], "…", stations[stations.size() - 2], stations.back()};
        for (const DetourStops stops : {DetourStops::All, DetourStops::None}) {
            addEdit(menu,
                    plainMenuText(stations.join(" – ")) + (stops == DetourStops::All ? ", stopping" : ", non-stop"),
                    "divert", train, [=, name = train.name](const Situation& s, Plan& plan) {
                        return divert(s, plan, name, detour, stops);
                    });
        }
    }
}

}  // namespace turnback::ui
