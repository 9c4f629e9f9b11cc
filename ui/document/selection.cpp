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
        hasShownAFind_ = false;
        setBrushed({});
    });
    connect(&searcher, &Searcher::conceptFitted, this, [this] { selectPlan(searcher_.prepared()->plan); });
    connect(&plans, &PlanList::changed, this, &Selection::followList);
    connect(this, &Selection::focusChanged, this, [this] {
        if (searcher_.hasLiveResult() && plan_) role_.reset();
    });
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
    accounts_.clear();
    line_.clear();
    plans_.keepListed(nullptr);
    chooseCorridor();
    requestReport();
    Q_EMIT reportChanged();
    Q_EMIT corridorChanged();
    Q_EMIT focusChanged();
    Q_EMIT planChanged();
}

void Selection::chooseCorridor() {
    const Situation& situation = document_.situation();
    std::vector<LinkId> links;
    for (const Disruption& disruption : situation.scenario().disruptions) links.push_back(disruption.link);
    if (std::exchange(incident_, std::move(links)) == incident_ && !corridor_.empty()) return;
    StationPath corridor = corridorWithBlocks(situation.scenario());
    if (corridor.empty() || !showsEveryDisruption(situation, corridor))
        corridor = detail::corridorRoundIncident(situation);
    if (corridor.empty() && (corridor_.empty() || !incident_.empty())) corridor = corridorOfDisruption(situation);
    if (!corridor.empty()) corridor_ = std::move(corridor);
    Q_EMIT incidentMoved();
}

void Selection::followList() {
    // The user has chosen to see no plan.
    if (!role_ && !plan_) return;
    const bool isBeingRead = searcher_.hasLiveResult() && std::exchange(hasShownAFind_, true) && plan_;
    const PlanEntry* entry = role_ && !isBeingRead ? plans_.find(*role_) : plans_.find(plan_);
    for (const PlanEntry& other : plans_.entries()) {
        if (entry == nullptr && plan_ && (!role_ || isBeingRead) && *other.plan == *plan_) entry = &other;
    }
    if (entry == nullptr && searcher_.isRunning()) {
        hasShownAFind_ = isBeingRead;
        return;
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
    if (const PlanEntry* entry = plans_.find(role); entry != nullptr && searcher_.hasLiveResult())
        return selectPlan(entry->plan);
    role_ = role;
    followList();
}

void Selection::show(PlanPointer plan) {
    if (std::exchange(plan_, std::move(plan)) != plan_) requestReport();
    plans_.keepListed(role_ && !searcher_.hasLiveResult() ? nullptr : plan_);
    Q_EMIT planChanged();
}

void Selection::requestReport() {
    const auto& situation = document_.state().situation;
    job_.start(
        [this, situation, seed = searcher_.seed(),
         plan = plan_ ? plan_ : PlanPointer(situation, &situation->inForce())](const auto&) {
            auto report = std::make_shared<const PlanReport>(reporter_.reporterFor(situation, seed).report(plan));
            return std::pair(report, detail::accountsOf(*situation, report->score ? *plan : Plan()));
        },
        [this](std::pair<std::shared_ptr<const PlanReport>, std::vector<detail::LineAccount>> result) {
            const auto keptUntilViewsHaveLetGo = std::exchange(report_, std::move(result.first));
            accounts_ = std::move(result.second);
            findSelectedOriginal();
            Q_EMIT reportChanged();
        });
}

void Selection::focusOn(std::string train, std::optional<StationId> station, std::optional<Time> time) {
    line_.clear();
    train_ = std::move(train);
    original_.reset();
    findSelectedOriginal();
    station_ = station;
    time_ = time;
    Q_EMIT focusChanged();
}

void Selection::focusOnLine(std::string line, std::optional<StationId> station) {
    line_ = std::move(line);
    train_.clear();
    original_.reset();
    station_ = station;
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
