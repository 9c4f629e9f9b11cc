#include "ui/document/plan_list.h"

#include <algorithm>
#include <cmath>

#include "engine/rules/check.h"
#include "ui/common/text.h"
#include "ui/document/incident_log.h"

namespace turnback::ui {

QString PlanEntry::title() const {
    QString text = version > 0 ? QString("%1 · Version %2").arg(name, QString::number(version)) : name;
    for (const Role role : roles) text += " · " + qt(nameOf(role));
    return text;
}

PlanList::PlanList(Document& document, Searcher& searcher, FleetCache& fleets)
    : document_(document), searcher_(searcher), fleets_(fleets) {
    connect(&document, &Document::situationChanged, this, [this] {
        verdicts_.clear();
        entries_.clear();
        passingFind_.reset();
        names_.clear();
        namesTaken_.clear();
        exact_.clear();
        beingScored_.clear();
        job_.cancel();
        shortages_.clear();
        stockJob_.cancel();
    });
    // A search needs both cores more than an old shortlist needs its verdicts.
    connect(&searcher, &Searcher::started, &stockJob_, &BackgroundJob::cancel);
    connect(&document, &Document::changed, this, &PlanList::rebuild);
    connect(&searcher, &Searcher::resultChanged, this, &PlanList::rebuild);
}

// The name follows from the figures, so a plan keeps it while the front changes, and when the project is opened again.
QString PlanList::nameFor(const Score& score) {
    constexpr std::string_view kLetters = "ADEFGHJKMNRTUVWXYZ";
    const Objectives& point = score.objectives;
    const auto [known, isNew] = names_.try_emplace({point.passengerCost, point.operatingCost, point.deviation});
    if (!isNew) return known->second;
    std::uint64_t code = 0;
    for (const double figure : known->first) code = code * 1'000'003 + static_cast<std::uint64_t>(std::llround(figure));
    const auto isTaken = [&](const QString& name) {
        return namesTaken_.contains(name) ||
               std::ranges::count(document_.desk().plans, name.toStdString(), &KeptPlan::name) > 0;
    };
    const QChar letter(kLetters[code % kLetters.size()]);
    for (std::uint64_t number = 10 + code / kLetters.size() % 90; known->second.isEmpty() || isTaken(known->second);)
        known->second = QString("Plan %1%2").arg(letter).arg(number++);
    namesTaken_.insert(known->second);
    return known->second;
}

void PlanList::rebuild() {
    const PlanEntry* read = find(beingRead_);
    if (read != nullptr && hadLiveResult_ && !read->kept && !read->isPrepared)
        passingFind_ = PlanEntry{read->name, read->plan, read->score};
    if (passingFind_ && passingFind_->plan != beingRead_) passingFind_.reset();
    hadLiveResult_ = searcher_.hasLiveResult();
    entries_.clear();
    if (const SearchResult* result = searcher_.result()) {
        normal_ = result->normal;
        for (const auto& found : result->front)
            entries_.push_back({nameFor(found->score), {found, &found->plan}, found->score});
    }
    for (PlanEntry& entry : entries_) {
        if (const auto known = shortages_.find(entry.plan); known != shortages_.end()) entry.shortage = known->second;
    }
    fillShortlist();
    checkStock();
    const auto isThePassingFind = [&](const PlanEntry& entry) { return entry.name == passingFind_->name; };
    if (passingFind_ && std::ranges::none_of(entries_, isThePassingFind)) entries_.push_back(*passingFind_);
    if (const std::optional<PreparedPlan>& prepared = searcher_.prepared()) {
        normal_ = prepared->normal;
        entries_.push_back({.name = "Prepared concept",
                            .plan = prepared->plan,
                            .score = prepared->score,
                            .note = qt(prepared->origin),
                            .isPrepared = true});
    }
    addKeptPlans();
    for (PlanEntry& entry : entries_)
        entry.isWithinLimits = !entry.score || document_.desk().limits.admit(entry.score->objectives);
    Q_EMIT changed();
}

void PlanList::fillShortlist() {
    std::vector<PlanEntry*> admitted;
    for (PlanEntry& entry : entries_) {
        if (document_.desk().limits.admit(entry.score->objectives)) admitted.push_back(&entry);
    }
    // A plan that leaves a trip without a unit gives up its place, unless the search was not asked for runnable plans.
    const auto lacksUnits = [](const PlanEntry* entry) { return entry->shortage && entry->shortage->least > 0; };
    const SearchRun* run = document_.shownRun();
    if (run != nullptr && !run->options.isLawfulEnough && run->options.preset != Preset::Thesis &&
        !std::ranges::all_of(admitted, lacksUnits))
        std::erase_if(admitted, lacksUnits);
    if (admitted.empty()) return;
    Front front;
    for (const PlanEntry* entry : admitted)
        front.push_back(searcher_.result()->front[static_cast<std::size_t>(entry - entries_.data())]);
    const Shortlist shortlist(front, normal_.objectives);
    for (const Role role : shortlist.roles()) admitted[shortlist[role]]->roles.push_back(role);
}

void PlanList::checkStock() {
    if (searcher_.hasLiveResult() || stockJob_.isRunning()) return;
    for (const Role role : kRolesOfConcepts) {
        const PlanEntry* entry = find(role);
        if (entry == nullptr || shortages_.contains(entry->plan)) continue;
        const auto ask = [this, plan = entry->plan,
                          situation = document_.state().situation](const BackgroundJob::Context& job) {
            const StockOptions options{.seconds = 20, .stop = job.stop};
            try {
                return std::optional(shortageOf(*situation, *fleets_.fleetFor(situation, options), *plan, options));
            } catch (const std::runtime_error&) {
                // The Stock workspace says what is wrong with the fleet.
                return std::optional<Shortage>();
            }
        };
        return stockJob_.start(ask, [this, plan = entry->plan](std::optional<Shortage> shortage) {
            shortages_[plan] = shortage;
            rebuild();
        });
    }
}

void PlanList::addKeptPlans() {
    const std::vector<KeptPlan>& plans = document_.desk().plans;
    if (std::exchange(verdictsSeed_, searcher_.seed()) != verdictsSeed_) verdicts_.clear();
    std::erase_if(verdicts_, [&](const auto& verdict) {
        return std::ranges::find(plans, verdict.first, &KeptPlan::plan) == plans.end();
    });
    std::vector<PlanPointer> unscored;
    for (std::size_t index = 0; index < plans.size(); ++index) {
        const KeptPlan& kept = plans[index];
        const auto found = std::ranges::find_if(
            entries_, [&](const PlanEntry& entry) { return !entry.kept && *entry.plan == *kept.plan; });
        PlanEntry& entry = found != entries_.end() ? *found : entries_.emplace_back();
        if (const auto verdict = verdicts_.find(kept.plan); verdict != verdicts_.end()) {
            entry.score = verdict->second.score;
            entry.conflicts = verdict->second.conflicts;
        } else if (!entry.score) {
            unscored.push_back(kept.plan);
        }
        // The figures of a version that the news has overtaken mean nothing, and would only stretch the plots.
        if (kept.version > 0 && entry.conflicts > 0 && entry.roles.empty() &&
            !isStandingVersion(document_.desk(), kept.plan))
            entry.score.reset();
        entry = {qt(kept.name), kept.plan,      entry.score, entry.conflicts, entry.roles,
                 true,          index,          kept.pinned, qt(kept.note),   exact_.contains(kept.plan),
                 false,         entry.shortage, kept.version};
    }
    if (!unscored.empty() && unscored != beingScored_) score(std::move(unscored));
}

void PlanList::score(std::vector<PlanPointer> plans) {
    beingScored_ = std::move(plans);
    job_.start(
        [this, plans = beingScored_, situation = document_.state().situation, seed = verdictsSeed_](const auto&) {
            Reporter& reporter = reporter_.reporterFor(situation, seed);
            std::map<PlanPointer, Verdict> verdicts;
            for (const PlanPointer& plan : plans) {
                verdicts[plan] = {canBeScored(*situation, *plan) ? std::optional(reporter.score(*plan)) : std::nullopt,
                                  checkPlan(*situation, *plan).size() + checkRunnable(*situation, *plan).size()};
            }
            return std::pair(reporter.normal(), std::move(verdicts));
        },
        [this](std::pair<Score, std::map<PlanPointer, Verdict>> result) {
            normal_ = result.first;
            verdicts_.merge(result.second);
            beingScored_.clear();
            rebuild();
        });
}

const PlanEntry* PlanList::find(const PlanPointer& plan) const {
    const auto found = std::ranges::find(entries_, plan, &PlanEntry::plan);
    return found == entries_.end() ? nullptr : &*found;
}

const PlanEntry* PlanList::find(Role role) const {
    const auto found = std::ranges::find_if(
        entries_, [&](const PlanEntry& entry) { return std::ranges::count(entry.roles, role) > 0; });
    return found == entries_.end() ? nullptr : &*found;
}

std::vector<const PlanEntry*> PlanList::pinned() const {
    std::vector<const PlanEntry*> list;
    for (const PlanEntry& entry : entries_) {
        if (entry.isPinned) list.push_back(&entry);
    }
    std::ranges::sort(list, {}, &PlanEntry::kept);
    return list;
}

Extent PlanList::extent() const {
    std::vector<Objectives> points;
    for (const PlanEntry& entry : entries_) {
        if (entry.score) points.push_back(entry.score->objectives);
    }
    return Extent(points);
}

QString letterOf(Role role) {
    return QChar(std::string_view("BPLCS").at(static_cast<std::size_t>(role)));
}

}  // namespace turnback::ui
