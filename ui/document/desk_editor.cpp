#include "ui/document/desk_editor.h"

#include <algorithm>

#include "engine/dispatch/edits.h"
#include "engine/dispatch/resolving.h"
#include "engine/dispatch/side_effects.h"
#include "engine/evaluation/uncertain_end.h"
#include "engine/model/stretch.h"
#include "engine/orders/expansion.h"
#include "engine/orders/line_edits.h"
#include "engine/orders/sentences.h"
#include "engine/rules/check.h"
#include "engine/setup/carry_over.h"
#include "ui/common/text.h"
#include "ui/document/incident_log.h"

namespace turnback::ui {
namespace {

std::string freeName(const Desk& desk, const std::string& stem) {
    for (int number = 1;; ++number) {
        std::string name = stem + " " + std::to_string(number);
        if (std::ranges::find(desk.plans, name, &KeptPlan::name) == desk.plans.end()) return name;
    }
}

/// The lock that an edit would break, if any. A plan that treats the train otherwise anyway is free to change.
const Lock* lockInTheWay(const Situation& situation, const std::vector<Lock>& locks, const Plan& before,
                         const Plan& after) {
    const auto differs = [&](const Train& locked) {
        const Train* was = situation.findRunning(before, locked.name);
        const Train* is = situation.findRunning(after, locked.name);
        if (was == nullptr) return locked.calls.empty() && is != nullptr;
        return was->calls.size() == locked.calls.size() && (is == nullptr || *was != *is);
    };
    const auto found =
        std::ranges::find_if(locks, [&](const Lock& lock) { return std::ranges::any_of(lock.trains, differs); });
    return found == locks.end() ? nullptr : &*found;
}

QString cannotFollow(const Situation& situation, const detail::Concept& orders, const detail::Order& order,
                     const std::string& why) {
    return QString("\"%1\" cannot be followed: %2")
        .arg(qt(detail::sentenceOf(situation, orders, order)), qt(detail::withFullStop(why)));
}

/// What comes of new orders to some lines.
struct LineChange {
    detail::Expansion expansion;
    /// Why they cannot be followed; empty if they can.
    QString refusal;
    bool isForLateEnd = false;
};

LineChange changeLines(const Situation& situation, const detail::Concept& all,
                       const std::vector<detail::Order>& given) {
    const auto refusalOf = [&](const Situation& known, const Plan& plan) {
        QStringList reasons;
        for (const detail::Order& order : given) {
            if (const std::string why = detail::whyNotFollowed(known, plan, order); !why.empty())
                reasons << cannotFollow(known, all, order, why);
        }
        return reasons.join(' ');
    };
    LineChange change{detail::Expander(situation).expand(all)};
    // The other orders may well be there for a late end, so it is no fault if nothing follows them.
    change.expansion.idleOrders.clear();
    change.refusal = refusalOf(situation, change.expansion.plan);
    if (change.refusal.isEmpty()) return change;
    if (const std::vector<detail::PossibleEnd> ends = detail::possibleEndsOf(situation); !ends.empty()) {
        const Situation& late = *ends.back().situation;
        change.isForLateEnd = refusalOf(late, detail::Expander(late).expand(all).plan).isEmpty();
    }
    if (change.isForLateEnd) change.refusal.clear();
    return change;
}

}  // namespace

DeskEditor::DeskEditor(Document& document, Searcher& searcher, PlanList& plans, Selection& selection)
    : document_(document), searcher_(searcher), plans_(plans), selection_(selection) {
    // Whatever else happens meanwhile, a resolution in the making no longer answers it.
    connect(&document, &Document::situationChanged, &job_, &BackgroundJob::cancel);
    connect(&document, &Document::planWanted, &job_, &BackgroundJob::cancel);
}

const KeptPlan* DeskEditor::selectedKeptPlan() const {
    const std::vector<KeptPlan>& plans = document_.desk().plans;
    const auto found = std::ranges::find(plans, selection_.plan(), &KeptPlan::plan);
    return found == plans.end() ? nullptr : &*found;
}

const Plan& DeskEditor::selectedPlan() const {
    return selection_.plan() ? *selection_.plan() : document_.situation().inForce();
}

bool DeskEditor::edit(const QString& step, const std::string& train, const Edit& change, const QString& whyNot) {
    const Situation& situation = document_.situation();
    Plan plan = selectedPlan();
    const bool isMade = change(situation, plan);
    const std::string changed = train.empty() && isMade ? plan.trains.back().name : train;
    tidy(situation, plan);
    const bool isSame = plan.trains == selectedPlan().trains && plan.circulation == selectedPlan().circulation;
    const Lock* lock = lockInTheWay(situation, document_.desk().locks, selectedPlan(), plan);
    if (!isMade || isSame || lock != nullptr) {
        Q_EMIT remarked(lock != nullptr ? "Unlock this first: " + qt(lock->label) : whyNot);
        return false;
    }
    std::vector<std::string> edited =
        selectedKeptPlan() != nullptr ? selectedKeptPlan()->edited : std::vector<std::string>();
    std::erase(edited, changed);
    // A train that is back to plan is nobody's wish, and may give way again.
    if (plan.find(changed) != nullptr) edited.push_back(changed);
    const std::string taken = detail::setsTakenBy(situation, selectedPlan(), plan, changed);
    putDraft(step, std::move(plan), std::move(edited), false);
    if (!taken.empty()) Q_EMIT setsTaken(qt(taken));
    return true;
}

void DeskEditor::startFromNothing() {
    putDraft("start from nothing", document_.situation().inForce(), {}, true);
}

void DeskEditor::putDraft(const QString& step, Plan plan, std::vector<std::string> edited, bool alwaysNew) {
    const KeptPlan* base = selectedKeptPlan();
    const bool inPlace = !alwaysNew && base != nullptr && base->isDraft;
    const PlanPointer result = std::make_shared<Plan>(std::move(plan));
    document_.changePlan(step, selection_.plan(), result, [&](DocumentState& state) {
        std::vector<KeptPlan>& plans = state.desk.plans;
        KeptPlan& draft = inPlace
                              ? *std::ranges::find(plans, base->plan, &KeptPlan::plan)
                              : plans.emplace_back(KeptPlan{.name = freeName(state.desk, "Draft"), .isDraft = true});
        draft.plan = result;
        draft.edited = std::move(edited);
    });
}

void DeskEditor::giveOrders(const QString& step, detail::Concept orders) {
    job_.start([situation = document_.state().situation,
                orders = std::move(orders)](const auto&) { return detail::Expander(*situation).expand(orders); },
               [this, step](detail::Expansion expansion) { takeExpansion(step, std::move(expansion)); });
}

void DeskEditor::takeExpansion(const QString& step, detail::Expansion expansion) {
    const Situation& situation = document_.situation();
    const detail::Concept& given = *expansion.plan.madeFrom;
    QStringList remarks;
    for (const std::size_t idle : expansion.idleOrders)
        remarks << cannotFollow(situation, given, given.orders[idle], detail::whyIdle(situation, given.orders[idle]));
    if (expansion.isThinned)
        remarks << "Under these orders the traffic would lock up, so further trains are cancelled.";
    putDraft(step, std::move(expansion.plan), {}, false);
    if (!remarks.empty()) Q_EMIT ordersFallShort(remarks.join(' '));
}

void DeskEditor::orderLines(const QString& step, std::vector<detail::Order> orders) {
    const Situation& situation = document_.situation();
    const detail::Concept before = detail::ordersOf(situation, selectedPlan());
    detail::Concept after = before;
    for (const detail::Order& order : orders) after = detail::withOrderForLine(situation, after, order);
    for (const detail::Order& locked : document_.desk().lockedOrders) {
        if (before.has(locked) && !after.has(locked))
            return refuse("Unlock this first: " +
                          qt(detail::withFullStop(detail::sentenceOf(situation, before, locked))));
    }
    // The search must not move the selection on while the orders are expanded.
    selection_.selectPlan(selection_.plan());
    job_.start([known = document_.state().situation, after,
                orders = std::move(orders)](const auto&) { return changeLines(*known, after, orders); },
               [this, step](LineChange change) {
                   if (!change.refusal.isEmpty()) return refuse(change.refusal);
                   takeExpansion(step, std::move(change.expansion));
                   if (change.isForLateEnd)
                       refuse("That order takes effect only if the disruption lasts longer than forecast.");
               });
}

void DeskEditor::issue(const QString& remark) {
    const PlanPointer shown = selection_.plan();
    const PlanEntry* entry = plans_.find(shown);
    const Situation& situation = document_.situation();
    const int version = lastVersionOf(document_.desk()) + 1;
    const std::string name = entry != nullptr ? entry->name.toStdString() : freeName(document_.desk(), "Plan");
    QStringList lines{QString("Version %1 issued: %2").arg(version).arg(qt(name)),
                      qt(detail::withFullStop(detail::describeDisruptions(situation.scenario())))};
    lines << ordersToIssue(document_.desk(), situation, *shown) << remark.trimmed();
    // A plan that is issued a second time is copied, so that its first version stays as it was.
    const PlanPointer plan = entry != nullptr && entry->version > 0 ? std::make_shared<Plan>(*shown) : shown;
    document_.changePlan(QString("issue version %1").arg(version), shown, plan, [&](DocumentState& state) {
        std::vector<KeptPlan>& plans = state.desk.plans;
        const auto found = std::ranges::find(plans, plan, &KeptPlan::plan);
        KeptPlan& kept = found != plans.end() ? *found : plans.emplace_back(KeptPlan{.name = name, .plan = plan});
        kept.isDraft = false;
        kept.version = version;
        addToLog(state.desk, situation.now(), version, lines.join('\n').trimmed());
    });
    Q_EMIT remarked(QString("Version %1 is issued. The Log tab has it, and Print gives its sheet.").arg(version));
}

void DeskEditor::resolveConflicts() {
    const std::vector<std::string> edited =
        selectedKeptPlan() != nullptr ? selectedKeptPlan()->edited : std::vector<std::string>();
    job_.start(
        [situation = document_.state().situation, plan = selectedPlan(), edited,
         locked = fixedTrainsOf(document_.desk().locks)](const auto&) {
            Plan resolved = turnback::resolveConflicts(*situation, plan, edited, locked);
            const std::size_t left =
                checkPlan(*situation, resolved).size() + checkRunnable(*situation, resolved).size();
            return std::pair(std::move(resolved), left);
        },
        [this, edited, asked = selection_.plan()](std::pair<Plan, std::size_t> result) {
            if (selection_.plan() != asked) return;
            if (result.first != selectedPlan()) putDraft("resolve conflicts", std::move(result.first), edited, false);
            Q_EMIT remarked(result.second == 0
                                ? "No conflict is left."
                                : "Retiming cannot mend every conflict: change or unlock the trains that are listed.");
        });
}

void DeskEditor::changeKept(const QString& step, const PlanPointer& plan,
                            const std::function<void(KeptPlan&)>& change) {
    const PlanEntry* entry = plans_.find(plan);
    const std::string name = entry != nullptr ? entry->name.toStdString() : freeName(document_.desk(), "Plan");
    document_.change(step, [&](DocumentState& state) {
        std::vector<KeptPlan>& plans = state.desk.plans;
        const auto found = std::ranges::find(plans, plan, &KeptPlan::plan);
        change(found != plans.end() ? *found : plans.emplace_back(KeptPlan{.name = name, .plan = plan}));
    });
}

void DeskEditor::keep(const QString& step, const std::string& name, Plan plan) {
    const PlanPointer kept = std::make_shared<Plan>(std::move(plan));
    document_.changePlan(step, selection_.plan(), kept, [&](DocumentState& state) {
        const bool isTaken = std::ranges::count(state.desk.plans, name, &KeptPlan::name) > 0;
        state.desk.plans.push_back(
            {isTaken ? freeName(state.desk, name) : name, {}, plans_.pinned().size() < kMostPinned, kept});
    });
}

void DeskEditor::setPinned(const PlanPointer& plan, bool pinned) {
    if (pinned && plans_.pinned().size() >= kMostPinned) {
        Q_EMIT remarked(QString("%1 plans are pinned already: unpin one first.").arg(kMostPinned));
        return;
    }
    changeKept(pinned ? "pin plan" : "unpin plan", plan, [&](KeptPlan& kept) { kept.pinned = pinned; });
}

void DeskEditor::rename(const PlanPointer& plan, const QString& name) {
    if (!name.trimmed().isEmpty())
        changeKept("rename plan", plan, [&](KeptPlan& kept) { kept.name = name.trimmed().toStdString(); });
}

void DeskEditor::annotate(const PlanPointer& plan, const QString& note) {
    changeKept("annotate plan", plan, [&](KeptPlan& kept) { kept.note = note.toStdString(); });
}

void DeskEditor::discard(const PlanPointer& plan) {
    document_.changePlan("discard plan", plan, nullptr, [&](DocumentState& state) {
        std::erase_if(state.desk.plans, [&](const KeptPlan& kept) { return kept.plan == plan; });
    });
}

void DeskEditor::setStation(StationId id, const Station& station) {
    Scenario edited = document_.scenario();
    edited.network.replace(id, station);
    if (edited.network == document_.scenario().network) return;
    const bool worksAlike = setup::worksAlike(edited, document_.scenario());
    document_.change("change " + qt(station.label()), [&](DocumentState& state) {
        if (!worksAlike) state.runs.clear();
        state.setSituation(std::move(edited), planInForceOf(*state.situation));
    });
    if (document_.shownRun() == nullptr && searcher_.canStart()) searcher_.start();
}

void DeskEditor::setLimit(Objective objective, std::optional<double> most) {
    document_.change(
        "change limit", [&](DocumentState& state) { state.desk.limits[objective] = most; },
        static_cast<int>(objective));
}

void DeskEditor::setLimitsBindSearch(bool bind) {
    document_.change("change limits", [&](DocumentState& state) { state.desk.limitsBindSearch = bind; });
}

void DeskEditor::addLock(Lock lock) {
    Q_EMIT remarked("Searches will keep this: " + qt(lock.label));
    document_.change("lock", [&](DocumentState& state) {
        // Of two locks on one train that come from different plans, only the newer can hold.
        const auto contradicts = [&](const Train& old) {
            const Train* running = document_.situation().findRunning(selectedPlan(), old.name);
            const bool wantsSameUnit =
                !old.formedFrom.empty() &&
                std::ranges::find(lock.trains, old.formedFrom, &Train::formedFrom) != lock.trains.end();
            return (lock.concerns(old) || wantsSameUnit) && (running != nullptr ? *running != old : !old.calls.empty());
        };
        std::erase_if(state.desk.locks,
                      [&](const Lock& old) { return old == lock || std::ranges::any_of(old.trains, contradicts); });
        state.desk.locks.push_back(std::move(lock));
    });
}

void DeskEditor::setLocked(const detail::Order& order, bool isLocked) {
    document_.change(isLocked ? "lock order" : "unlock order", [&](DocumentState& state) {
        std::erase(state.desk.lockedOrders, order);
        if (isLocked) state.desk.lockedOrders.push_back(order);
    });
}

void DeskEditor::removeLock(std::size_t index) {
    if (const Desk& desk = document_.desk(); index >= desk.locks.size())
        return setLocked(detail::Order(desk.lockedOrders.at(index - desk.locks.size())), false);
    document_.change("unlock", [&](DocumentState& state) {
        state.desk.locks.erase(state.desk.locks.begin() + static_cast<std::ptrdiff_t>(index));
    });
}

void DeskEditor::setForbidden(MeasureKind kind, bool forbidden) {
    document_.change(forbidden ? "forbid a measure" : "allow a measure", [&](DocumentState& state) {
        state.desk.forbidden.erase(kind);
        if (forbidden) state.desk.forbidden.insert(kind);
    });
}

}  // namespace turnback::ui
