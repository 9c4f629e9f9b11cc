#pragma once

#include "engine/evaluation/uncertain_end.h"
#include "engine/orders/expansion.h"
#include "engine/search/common/candidate.h"
#include "engine/search/concepts/brief.h"

namespace turnback::detail {

/// Expands concepts and scores them for a search. Each thread needs its own.
class Appraiser {
public:
    struct Patience {
        /// Whether trains are taken out of service until the orders can be run.
        bool mayThin = false;
        /// A concept is given up if its knock-on reaches far more trains than this, which its parent changes.
        std::optional<std::size_t> trainsOfParent;
    };

    /// All arguments must outlive it.
    Appraiser(const Session& session, const Brief& brief, const std::vector<PossibleEnd>& ends);

    /// The candidate's `score` is the one expected over all ends, without windfalls. Orders that nothing follows are
    /// left out of its concept. It is unset if the orders cannot be run as they are for every end, or break a lock or a
    /// ban.
    std::optional<Candidate> appraise(const Concept& orders, Evaluator& evaluator, Patience patience);

private:
    const Session& session_;
    const Brief& brief_;
    const std::vector<PossibleEnd>& ends_;
    /// The first is for the forecast end.
    std::vector<Expander> expanders_;
};

}  // namespace turnback::detail
