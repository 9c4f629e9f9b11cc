#include "engine/blocks/scheduler/chain.h"

#include <algorithm>
#include <cmath>

namespace turnback::detail::scheduler {

namespace {

// The chances that a move starts from a train that is kept waiting, that it takes out one more train, that the others
// give way to a train as it is put back, and that this train must avoid a part of its old route.
constexpr double kStartingAtWait = 0.8;
constexpr double kAnotherTrain = 0.7;
constexpr double kGivingWay = 0.6;
constexpr double kAvoiding = 0.15;

}  // namespace

Chain::Chain(const Problem& problem, Random random) : problem_(problem), random_(random) {
    IdVector<JobId, Tick> appearances;
    Cost total = 0;
    for (const JobId job : problem.jobs.ids()) {
        Events alone;
        if (!inserter_.insert(alone, job)) return;
        total += costsAlone_[costsAlone_.add(timing_.advance(alone))];
        const auto first = std::ranges::find_if(
            alone, [&](const Event& event) { return !problem.operations[event.starts].claims.empty(); });
        appearances.add(first == alone.end() ? 0 : first->time);
        longestRun_ = std::max(longestRun_, alone.back().time - appearances[job]);
        buildOrder_.push_back(job);
    }
    std::ranges::stable_sort(buildOrder_, {}, [&](JobId job) { return appearances[job]; });
    bound_ = total;
}

void Chain::adopt(Events events) {
    current_.events = std::move(events);
    current_.cost = timing_.advance(current_.events);
    hindrances_ = timing_.hindrances();
}

bool Chain::tryToBuild() {
    Events events;
    for (auto job = buildOrder_.begin(); job != buildOrder_.end(); ++job) {
        // After a failure, the quickest route of an earlier train may be what stands in the way.
        const auto [entry, exit] = problem_.jobs[*job];
        const OperationId avoided(entry.index() + random_.below(exit.index() - entry.index() + 1));
        bool isIn = (hasFailed_ && inserter_.insert(events, *job, {}, avoided)) || inserter_.insert(events, *job);
        // A train that stands on the line already, or must go before another, may need the rest to wait a long time.
        for (Tick allowance = longestRun_ / 64 + 1; !isIn && allowance <= 16 * longestRun_; allowance *= 2) {
            hasFailed_ ? giveWay(events, allowance)
                       : timing_.postpone(events, {IdVector<JobId, Tick>(problem_.jobs.size(), allowance)});
            isIn = inserter_.insert(events, *job);
        }
        if (!isIn) {
            const auto ahead = static_cast<std::size_t>(job - buildOrder_.begin());
            std::rotate(job - static_cast<std::ptrdiff_t>(random_.below(ahead + 1)), job, job + 1);
            hasFailed_ = true;
            return false;
        }
        timing_.advance(events);
    }
    adopt(std::move(events));
    return true;
}

JobId Chain::neighbourOf(JobId job) {
    const Events& events = current_.events;
    const auto jobAt = [&](std::size_t position) { return problem_.operations[events[position].starts].job; };
    std::size_t own = random_.below(events.size());
    while (jobAt(own) != job) own = (own + 1) % events.size();
    const std::vector<Claim>& claims = problem_.operations[events[own].starts].claims;
    const bool looksAhead = random_.chance(0.5);
    // When `other` goes back past 0 it wraps round to a huge value, which ends the loop.
    for (std::size_t other = own; other < events.size() && !claims.empty(); looksAhead ? ++other : --other) {
        const std::vector<Claim>& theirs = problem_.operations[events[other].starts].claims;
        if (jobAt(other) != job && std::ranges::count(theirs, claims.front().resource, &Claim::resource) > 0)
            return jobAt(other);
    }
    return JobId(random_.below(problem_.jobs.size()));
}

void Chain::chooseTrains() {
    const bool startsAtWait = !hindrances_.empty() && random_.chance(kStartingAtWait);
    chosen_.assign(1, startsAtWait ? random_.pick(hindrances_).waiting : JobId(random_.below(problem_.jobs.size())));
    while (random_.chance(kAnotherTrain)) {
        const JobId member = random_.pick(chosen_);
        std::optional<JobId> partner;
        std::size_t seen = 0;
        for (const auto& [waiting, ahead, wait] : hindrances_) {
            const JobId other = waiting == member ? ahead : waiting;
            const bool isNew = (waiting == member || ahead == member) && std::ranges::count(chosen_, other) == 0;
            if (isNew && random_.below(++seen) == 0) partner = other;
        }
        if (!partner || random_.chance(0.25)) partner = neighbourOf(member);
        if (std::ranges::count(chosen_, *partner) == 0) chosen_.push_back(*partner);
    }
    random_.shuffle(chosen_);
}

Tick Chain::giveWay(Events& events, Tick allowance) {
    if (events.empty()) return 0;
    const bool isForAll = random_.chance(0.5);
    postponement_.allowances.assign(problem_.jobs.size(), 0);
    for (Tick& own : postponement_.allowances) own = isForAll || random_.chance(0.5) ? allowance : 0;
    postponement_.kept = random_.chance(0.5) ? 0 : random_.below(events.size());
    postponement_.eighths = random_.chance(0.5) ? 8 : random_.between(1, 8);
    return timing_.postpone(events, postponement_);
}

/// Picks at random an operation that the train now takes where it has a choice, for it to keep off when it is put back.
/// Otherwise a train would never give up the quickest route to one that needs it more.
std::optional<OperationId> Chain::chooseAvoided(JobId job) {
    std::optional<OperationId> avoided;
    std::size_t seen = 0;
    for (const Event& event : current_.events) {
        const Operation& before = problem_.operations[event.ends];
        if (before.job == job && !event.isEntry() && before.successors.size() > 1 && random_.below(++seen) == 0)
            avoided = event.starts;
    }
    return avoided;
}

void Chain::tryMove(double temperature) {
    const Cost limit = current_.cost + static_cast<Cost>(-temperature * std::log(1 - random_.unit()));
    chooseTrains();
    trial_ = current_.events;
    std::erase_if(trial_, [&](const Event& event) {
        return std::ranges::find(chosen_, problem_.operations[event.starts].job) != chosen_.end();
    });
    Cost cost = timing_.advance(trial_);
    Cost stillToCome = 0;
    for (const JobId job : chosen_) stillToCome += costsAlone_[job];
    for (const JobId job : chosen_) {
        if (cost + stillToCome > limit) return;
        stillToCome -= costsAlone_[job];
        Budget budget{limit - cost - stillToCome};
        if (!hindrances_.empty() && random_.chance(kGivingWay)) {
            const auto wait = static_cast<double>(random_.pick(hindrances_).wait);
            budget.leeway = giveWay(trial_, static_cast<Tick>(2 * wait * random_.unit()));
        }
        if (!inserter_.insert(trial_, job, budget, random_.chance(kAvoiding) ? chooseAvoided(job) : std::nullopt))
            return;
        cost = timing_.advance(trial_);
    }
    if (cost > limit) return;
    current_.events.swap(trial_);
    current_.cost = cost;
    hindrances_ = timing_.hindrances();
}

}  // namespace turnback::detail::scheduler
