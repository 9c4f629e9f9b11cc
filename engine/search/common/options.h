#pragma once

#include <cstdint>
#include <optional>

namespace turnback {

enum class Preset : std::uint8_t {
    /// The search over concepts. It gives way to `Trains` where a start or a lock cannot be put as orders.
    Default,
    /// Algorithm 5 of Binder (2017) with its 35 operators and its parameters.
    Thesis,
    /// The train-by-train search, whose plans have no orders.
    Trains
};

/// Which trains a search may change. Knock-on delays can reach any train.
enum class Scope : std::uint8_t { Affected, All };

struct SearchOptions {
    Preset preset = Preset::Default;
    /// If this is unset, the search changes the affected trains, or all trains under the thesis preset.
    std::optional<Scope> scope;
    /// The seed fixes the passengers' priority order. With an iteration limit and a given number of threads, it fixes
    /// the whole search.
    std::uint64_t seed = 1;
    /// With 0 there is a thread for each core.
    int threads = 0;
    /// With neither limit, the preset sets its own number of iterations.
    std::optional<double> seconds;
    std::optional<std::int64_t> iterations;
    /// Searches train by train under rules 1 to 7 alone, as the thesis preset always does. The plans may then not be
    /// runnable, and they get full credit for improving on normal service.
    bool isLawfulEnough = false;
    /// The most orders that a concept may have.
    int mostOrders = 15;

    bool operator==(const SearchOptions&) const = default;
};

}  // namespace turnback
