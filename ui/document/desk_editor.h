#pragma once

#include "engine/orders/expansion.h"
#include "ui/document/selection.h"

namespace turnback::ui {

/// Everything that the dispatcher does to plans. Each call is one step of the undo history.
class DeskEditor : public QObject {
    Q_OBJECT

public:
    static constexpr std::size_t kMostPinned = 4;
    using Edit = std::function<bool(const Situation&, Plan&)>;

    DeskEditor(Document& document, Searcher& searcher, PlanList& plans, Selection& selection);

    /// Changes the selected plan if it is a draft, and otherwise a copy, which becomes a draft. `step` names the undo
    /// step. `train` is the train changed, or empty if the edit adds one. If nothing could be changed, it emits
    /// `remarked` with `whyNot` or the lock in the way, and returns false.
    bool edit(const QString& step, const std::string& train, const Edit& change, const QString& whyNot);
    void startFromNothing();
    /// Expands the orders in the background. The result becomes a draft, and orders that nothing follows are remarked
    /// on.
    void giveOrders(const QString& step, detail::Concept orders);
    /// Changes what some lines do in the selected plan. Each order names one line. If one cannot be followed, nothing
    /// changes, and `ordersFallShort` says why.
    void orderLines(const QString& step, std::vector<detail::Order> orders);
    /// Says, beside the concept, why something cannot be done.
    void refuse(const QString& why) { Q_EMIT ordersFallShort(why); }
    /// Records the selected plan in the log as the next version, and keeps it on the desk.
    void issue(const QString& remark);
    /// Retimes trains in the background to remove the selected plan's conflicts. The result becomes a draft.
    void resolveConflicts();
    [[nodiscard]] bool isResolving() const { return job_.isRunning(); }

    /// Puts a plan from elsewhere on the desk, pinned if there is room, and selects it.
    void keep(const QString& step, const std::string& name, Plan plan);
    void setPinned(const PlanPointer& plan, bool pinned);
    void rename(const PlanPointer& plan, const QString& name);
    void annotate(const PlanPointer& plan, const QString& note);
    /// Takes the plan off the desk. If a search found it, it stays on that search's front.
    void discard(const PlanPointer& plan);

    /// Corrects what is known of a station, whose code must stay. If that makes a difference to the trains, it searches
    /// again. The desk's own plans and locks stay, and are checked against the station as it now is.
    void setStation(StationId id, const Station& station);

    void setLimit(Objective objective, std::optional<double> most);
    void setLimitsBindSearch(bool bind);
    void addLock(Lock lock);
    /// The locks on trains and measures come first, and then those on orders.
    void removeLock(std::size_t index);
    void setLocked(const detail::Order& order, bool isLocked);
    void setForbidden(MeasureKind kind, bool forbidden);

Q_SIGNALS:
    /// Carries a short message for the status bar.
    void remarked(const QString& text);
    /// The edit just made has left other trains without a set.
    void setsTaken(const QString& text);
    /// The orders just given cannot all be followed.
    void ordersFallShort(const QString& text);

private:
    [[nodiscard]] const KeptPlan* selectedKeptPlan() const;
    [[nodiscard]] const Plan& selectedPlan() const;
    void takeExpansion(const QString& step, detail::Expansion expansion);
    void putDraft(const QString& step, Plan plan, std::vector<std::string> edited, bool alwaysNew);
    void changeKept(const QString& step, const PlanPointer& plan, const std::function<void(KeptPlan&)>& change);

    Document& document_;
    Searcher& searcher_;
    PlanList& plans_;
    Selection& selection_;
    BackgroundJob job_;
};

}  // namespace turnback::ui
