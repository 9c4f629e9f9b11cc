#include "engine/replay/replay.h"

#include <algorithm>
#include <stdexcept>

#include "engine/replay/default_plans.h"

namespace turnback {

Replay::Replay(const Scenario& scenario, const Exercise& exercise) {
    if (const auto fault = faultOf(scenario.network, exercise))
        throw std::invalid_argument("The exercise cannot be played: " + *fault + ".");
    truth_ = std::make_shared<Situation>(truthOf(scenario, exercise));
    news_ = std::make_shared<std::vector<News>>(newsOf(scenario.network, exercise));
    runToDecision();
}

Plan Replay::withoutOrders() const {
    const bool hasOrders =
        std::ranges::any_of(decisions_, [](const std::optional<Plan>& plan) { return plan.has_value(); });
    return hasOrders ? carryingOn(*pending_) : queueing(*pending_);
}

void Replay::decide(std::optional<Plan> plan) {
    stages_.push_back({pending_, std::make_shared<Plan>(plan ? *plan : withoutOrders())});
    decisions_.push_back(std::move(plan));
    runToDecision();
}

void Replay::runToDecision() {
    while (!isOver()) {
        const News& news = pendingNews();
        if (!news.asksDecision && !stages_.empty() && news.known == stages_.back().situation->scenario().disruptions) {
            stages_.push_back(Stage(stages_.back()));
            continue;
        }
        Scenario known = truth_->scenario();
        known.disruptions = news.known;
        pending_ =
            std::make_shared<Situation>(std::move(known), stages_.empty() ? Plan() : *stages_.back().plan, news.time);
        if (news.asksDecision) return;
        stages_.push_back({pending_, std::make_shared<Plan>(withoutOrders())});
    }
    pending_.reset();
}

std::vector<Announcement> Replay::announcements(std::size_t stageCount) const {
    std::vector<Announcement> told;
    const Plan planned;
    const Plan* before = &planned;
    for (const auto& [situation, plan] : std::span(stages_).first(stageCount)) {
        if (*std::exchange(before, plan.get()) != *plan)
            told.push_back({situation->now(), situation->timetable(*plan)});
    }
    return told;
}

}  // namespace turnback
