#include "engine/search/search.h"

#include <stdexcept>

#include "engine/dispatch/resolving.h"
#include "engine/rules/check.h"
#include "engine/search/alns/alns.h"
#include "engine/search/concepts/concept_search.h"
#include "engine/search/thesis/merged_runs.h"

namespace turnback {

SearchResult search(const Situation& situation, const SearchOptions& options, const std::stop_token& stop,
                    const ProgressListener& listener) {
    return guidedSearch(situation, options, {}, stop, listener);
}

SearchResult guidedSearch(const Situation& situation, const SearchOptions& options, const Guidance& guidance,
                          const std::stop_token& stop, const ProgressListener& listener) {
    if (options.preset == Preset::Thesis &&
        (guidance.start || !guidance.locks.empty() || !guidance.forbidden.empty())) {
        throw std::invalid_argument(
            "The thesis's search cannot start from a plan, keep locks or do without a kind of measure. Use another "
            "preset.");
    }
    detail::Session session(situation, options, guidance, stop, listener);
    if (options.preset == Preset::Thesis) return detail::searchByThesis(session);
    const bool isDisrupted = !situation.scenario().disruptions.empty() || situation.inForce().madeFrom;
    if (options.preset == Preset::Default && isDisrupted && !options.isLawfulEnough &&
        (!guidance.start || guidance.start->madeFrom)) {
        if (SearchResult result = detail::searchConcepts(session); !result.front.empty()) return result;
    }
    SearchResult result = detail::searchByAlns(session);
    if (!result.front.empty() || options.isLawfulEnough) return result;
    // A set may be trapped whatever is done. A plan that names this is of more use than none.
    SearchOptions lawful = options;
    lawful.isLawfulEnough = true;
    return guidedSearch(situation, lawful, guidance, stop, listener);
}

std::string whyNoPlan(const Situation& situation, const Guidance& guidance) {
    const detail::Constraints constraints(situation, guidance);
    Plan plan = situation.inForce();
    constraints.impose(plan);
    const Conflicts left = checkPlan(situation, resolveConflicts(situation, plan, {}, constraints.fixedTrains()));
    if (left.empty()) return "No plan was found that keeps every lock and ban. Drop one, and search again.";
    return "No plan obeys the rules, because of a lock or of what has already run: " + left.front().text + ".";
}

}  // namespace turnback
