#include "engine/search/search.h"

#include <fmt/core.h>
#include <sys/resource.h>

#include "bench/bench.h"

namespace turnback::bench {

void measureSearch(const Case& measured) {
    std::optional<double> firstPlan;
    const SearchResult result = search(
        measured.situation, {}, {}, [&](const SearchResult& sofar) { firstPlan = firstPlan.value_or(sofar.seconds); });
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    fmt::print(
        "\n| default search, all cores | first plan, s | whole search, s | moves | plans | peak memory so far, MB |\n| "
        "--- | --- | --- | --- | --- | --- |\n");
    fmt::print("| {} | {:.3f} | {:.1f} | {} | {} | {} |\n", measured.name, firstPlan.value_or(result.seconds),
               result.seconds, result.iterations, result.front.size(), usage.ru_maxrss / 1024);
}

}  // namespace turnback::bench
