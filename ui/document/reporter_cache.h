#pragma once

#include "engine/search/plan_report.h"

namespace turnback::ui {

/// One background job's reporter, kept for as long as the situation and the seed stay the same.
/// Only that job's thread may touch it, so declare it before the job.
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
