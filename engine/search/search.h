#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "engine/search/common/guidance.h"
#include "engine/search/common/options.h"
#include "engine/search/common/result.h"

namespace turnback {

/// Looks for plans that obey every rule and trade the three objectives against each other. Every figure in the result
/// is exact. A stop request ends the search early with what it has found.
SearchResult search(const Situation& situation, const SearchOptions& options, const std::stop_token& stop = {},
                    const ProgressListener& listener = {});

/// Searches in the same way, but keeps to a dispatcher's guidance. The front is empty if no plan keeps the locks and
/// bans. Throws `std::invalid_argument` if the thesis preset is given a start, locks or bans.
SearchResult guidedSearch(const Situation& situation, const SearchOptions& options, const Guidance& guidance,
                          const std::stop_token& stop = {}, const ProgressListener& listener = {});

/// Explains in a sentence or two why a search found no plan.
std::string whyNoPlan(const Situation& situation, const Guidance& guidance);

}  // namespace turnback
