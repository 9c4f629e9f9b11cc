#pragma once

#include <map>
#include <set>

#include "engine/evaluation/shortlist.h"
#include "ui/document/fleet_cache.h"
#include "ui/document/reporter_cache.h"
#include "ui/document/searcher.h"

namespace turnback::ui {

/// One of the plans on offer.
struct PlanEntry {
    QString name;
    PlanPointer plan;
    /// Unset while a kept plan is still being scored, and for one that cannot be scored.
    std::optional<Score> score;
    std::size_t conflicts = 0;
    /// The places that it fills on the shortlist.
    std::vector<Role> roles;
    bool isWithinLimits = true;
    /// Its position among the desk's plans, if it is one.
    std::optional<std::size_t> kept;
    bool isPinned = false;
    QString note;
    /// Whether the exact model found the plan for the present situation.
    bool isExact = false;
    /// Whether this is the playbook's plan, fitted to the present disruptions.
    bool isPrepared = false;
    /// How many trips the Composition Model leaves without a unit; unset until it has been asked.
    std::optional<Shortage> shortage;
    /// The number under which it was issued, or 0.
    int version = 0;

    /// Returns the name, followed by the plan's version and its places on the shortlist.
    [[nodiscard]] QString title() const;
};

/// The plans that the views show: the front of the search, and the desk's own, scored for the disruptions as they are.
class PlanList : public QObject {
    Q_OBJECT

public:
    PlanList(Document& document, Searcher& searcher, FleetCache& fleets);

    [[nodiscard]] const std::vector<PlanEntry>& entries() const { return entries_; }
    /// Both return null if there is no such entry. The pointer is valid until the list changes.
    [[nodiscard]] const PlanEntry* find(const PlanPointer& plan) const;
    [[nodiscard]] const PlanEntry* find(Role role) const;
    /// Returns the pinned plans in the order in which the desk keeps them.
    [[nodiscard]] std::vector<const PlanEntry*> pinned() const;
    [[nodiscard]] const Score& normal() const { return normal_; }
    /// The range of each objective over all the entries that have a score.
    [[nodiscard]] Extent extent() const;
    /// Marks these plans as `isExact`. The mark shows when the list is next rebuilt, and lasts until the situation
    /// changes.
    void markAsExact(const std::set<PlanPointer>& plans) { exact_.insert(plans.begin(), plans.end()); }
    /// If a running search drops this plan from its front, it stays on the list until another is named here.
    void keepListed(PlanPointer plan) { beingRead_ = std::move(plan); }
    [[nodiscard]] bool isScoring() const { return job_.isRunning(); }
    /// Whether a shortlisted plan is being put to the Composition Model.
    [[nodiscard]] bool isCheckingStock() const { return stockJob_.isRunning(); }

Q_SIGNALS:
    void changed();

private:
    struct Verdict {
        std::optional<Score> score;
        std::size_t conflicts = 0;
    };

    void rebuild();
    QString nameFor(const Score& score);
    void fillShortlist();
    void checkStock();
    void addKeptPlans();
    void score(std::vector<PlanPointer> plans);

    Document& document_;
    Searcher& searcher_;
    FleetCache& fleets_;
    std::vector<PlanEntry> entries_;
    PlanPointer beingRead_;
    /// The entry of that plan, if it has been on a running search's front.
    std::optional<PlanEntry> passingFind_;
    bool hadLiveResult_ = false;
    /// The names that have been given in this situation, by the plans' figures.
    std::map<std::array<double, 3>, QString> names_;
    std::set<QString> namesTaken_;
    Score normal_;
    std::set<PlanPointer> exact_;
    std::map<PlanPointer, Verdict> verdicts_;
    std::uint64_t verdictsSeed_ = 0;
    std::vector<PlanPointer> beingScored_;
    ReporterCache reporter_;
    BackgroundJob job_;
    /// The verdicts on the front's plans. An entry without one is a plan that the model has failed on.
    std::map<PlanPointer, std::optional<Shortage>> shortages_;
    BackgroundJob stockJob_;
};

/// The letter that marks a role in the plots and on its card.
QString letterOf(Role role);

}  // namespace turnback::ui
