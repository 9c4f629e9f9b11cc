#pragma once

#include <memory>

#include "engine/passengers/simulation/simulation.h"
#include "engine/replay/news.h"

namespace turnback {

/// One run through an exercise, from decision to decision (the rolling horizon of Binder 2017, section 6.3). A copy is
/// cheap, and can be played on independently.
class Replay {
public:
    /// The answer to one piece of news, in force until the next.
    struct Stage {
        /// What was known, with the plan that was in force before.
        std::shared_ptr<const Situation> situation;
        std::shared_ptr<const Plan> plan;
    };

    /// Runs up to the first decision. Throws `std::invalid_argument` if the exercise has a fault.
    Replay(const Scenario& scenario, const Exercise& exercise);

    /// All the exercise's news, including what is yet to come.
    [[nodiscard]] const std::vector<News>& news() const { return *news_; }
    /// There is one stage for each piece of news that has been dealt with so far.
    [[nodiscard]] const std::vector<Stage>& stages() const { return stages_; }
    [[nodiscard]] bool isOver() const { return stages_.size() == news_->size(); }
    /// The incidents as they really are, with no plan in force.
    [[nodiscard]] const std::shared_ptr<const Situation>& truth() const { return truth_; }

    /// These three are about the next decision, so the replay must not be over.
    [[nodiscard]] const News& pendingNews() const { return (*news_)[stages_.size()]; }
    [[nodiscard]] const std::shared_ptr<const Situation>& pendingSituation() const { return pending_; }
    [[nodiscard]] Plan withoutOrders() const;

    /// Puts the plan in force, and runs up to the next decision. Without a plan, `withoutOrders` is put in force. A
    /// plan must be one that can be scored.
    void decide(std::optional<Plan> plan);
    [[nodiscard]] const std::vector<std::optional<Plan>>& decisions() const { return decisions_; }

    /// What passengers were told in the first `stageCount` stages. The result points into the replay.
    [[nodiscard]] std::vector<Announcement> announcements(std::size_t stageCount) const;

private:
    void runToDecision();

    std::shared_ptr<const Situation> truth_;
    std::shared_ptr<const std::vector<News>> news_;
    std::vector<Stage> stages_;
    std::shared_ptr<const Situation> pending_;
    std::vector<std::optional<Plan>> decisions_;
};

}  // namespace turnback
