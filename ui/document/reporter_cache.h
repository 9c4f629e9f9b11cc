#pragma once

#include "engine/evaluation/plan_report.h"

namespace turnback::ui {

/// Keeps one background job's reporter for as long as the situation and the seed stay the same. Only that job's thread
/// may use it. Declare it before the job, so that the thread has ended when it is destroyed.
class ReporterCache {
public:
    Reporter& reporterFor(const std::shared_ptr<const Situation>& situation, std::uint64_t seed) {
        if (!reporter_ || !reporter_->serves(situation, seed)) reporter_.emplace(situation, seed);
        return *reporter_;
    }

private:
    std::optional<Reporter> reporter_;
};

}  // namespace turnback::ui
