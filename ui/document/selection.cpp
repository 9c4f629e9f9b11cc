#include "ui/document/selection.h"

#include "engine/model/corridor.h"

namespace turnback::ui {

Selection::Selection(Document& document, Searcher& searcher, PlanList& plans)
    : document_(document), searcher_(searcher), plans_(plans) {
    connect(&document, &Document::railwayChanged, this, [this] { corridor_.clear(); });
    connect(&document, &Document::situationChanged, this, &Selection::startAfresh);
    connect(&document, &Document::planWanted, this, &Selection::selectPlan);
    connect(&searcher, &Searcher::started, this, [this] {
        role_ = Role::Balanced;
        setBrushed({});
    });
    connect(&searcher, &Searcher::conceptFitted, this, [this] { selectPlan(searcher_.prepared()->plan); });
    connect(&plans, &PlanList::changed, this, &Selection::followList);
}

void Selection::startAfresh() {
    plan_.reset();
    brushed_.clear();
    role_ = Role::Balanced;
    train_.clear();
    original_.reset();
    station_.reset();
    time_.reset();
    const auto& situation = document_.state().situation;
    report_ = std::make_shared<PlanReport>(situation, PlanPointer(situation, &situation->inForce()));
    if (corridor_.empty()) corridor_ = corridorWithBlocks(situation->scenario());
    if (corridor_.empty() || !showsEveryDisruption(*situation, corridor_)) corridor_ = corridorOfDisruption(*situation);
    requestReport();
    Q_EMIT reportChanged();
    Q_EMIT corridorChanged();
    Q_EMIT focusChanged();
    Q_EMIT planChanged();
}

void Selection::followList() {
    // The user has chosen to see no plan.
    if (!role_ && !plan_) return;
    const PlanEntry* entry = role_ ? plans_.find(*role_) : plans_.find(plan_);
    // A running search may drop the plan that the user is reading; it stays on show until the search ends.
    if (entry == nullptr && searcher_.isRunning()) return;
    for (const PlanEntry& other : plans_.entries()) {
        if (entry == nullptr && plan_ && !role_ && *other.plan == *plan_) entry = &other;
    }
    if (entry != nullptr && !entry->isWithinLimits && !entry->kept) entry = nullptr;
    if (entry == nullptr) entry = plans_.find(role_.emplace(Role::Balanced));
    show(entry != nullptr ? entry->plan : nullptr);
}

void Selection::selectPlan(PlanPointer plan) {
    role_.reset();
    show(std::move(plan));
}

void Selection::setBrushed(std::set<PlanPointer> plans) {
    if (std::exchange(brushed_, std::move(plans)) != brushed_) Q_EMIT brushChanged();
}

void Selection::selectRole(Role role) {
    role_ = role;
    followList();
}

void Selection::show(PlanPointer plan) {
    if (std::exchange(plan_, std::move(plan)) != plan_) requestReport();
    Q_EMIT planChanged();
}

void Selection::requestReport() {
    const auto& situation = document_.state().situation;
    job_.start(
        [this, situation, seed = searcher_.seed(),
         plan = plan_ ? plan_ : PlanPointer(situation, &situation->inForce())](const auto&) {
            return std::make_shared<const PlanReport>(reporter_.reporterFor(situation, seed).report(plan));
        },
        [this](std::shared_ptr<const PlanReport> report) {
            const auto keptUntilViewsHaveLetGo = std::exchange(report_, std::move(report));
            findSelectedOriginal();
            Q_EMIT reportChanged();
        });
}

void Selection::focusOn(std::string train, std::optional<StationId> station, std::optional<Time> time) {
    train_ = std::move(train);
    original_.reset();
    findSelectedOriginal();
    station_ = station;
    time_ = time;
    Q_EMIT focusChanged();
}

void Selection::setTime(Time time) {
    if (std::exchange(time_, time) != time) Q_EMIT timeChanged();
}

// A piece that the next plan lacks leaves its planned train selected.
void Selection::findSelectedOriginal() {
    const Train* named = report_->plan->find(train_);
    if (named == nullptr) named = report_->situation->findPlanned(train_);
    if (named != nullptr) original_ = named->original;
    if (named == nullptr && original_) train_ = report_->situation->scenario().trains[*original_].name;
}

bool Selection::includes(const Train& train) const {
    return train.original ? train.original == original_ : train.name == train_;
}

void Selection::setCorridor(StationPath corridor) {
    if (corridor.size() < 2 || corridor == corridor_) return;
    corridor_ = std::move(corridor);
    Q_EMIT corridorChanged();
}

}  // namespace turnback::ui
