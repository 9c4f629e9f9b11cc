#include "engine/passengers/fixed_point.h"

#include <algorithm>

#include <fmt/core.h>

namespace turnback {

std::string describe(const Convergence& convergence) {
    const std::vector<double>& gaps = convergence.gaps;
    if (gaps.empty()) return "No iteration was run.";
    const std::string count = fmt::format("{} iteration{}", gaps.size(), gaps.size() == 1 ? "" : "s");
    std::string text = convergence.isSettled()
                           ? fmt::format("Settled in {}: the gap is {:.1f} %, within {:g} %.", count, 100 * gaps.back(),
                                         100 * convergence.tolerance)
                           : fmt::format(
                                 "Not settled after {}: the gap is still {:.1f} % (at best {:.1f} %), and {:g} % was "
                                 "asked for. The figures are the last iteration's; another would give others.",
                                 count, 100 * gaps.back(), 100 * std::ranges::min(gaps), 100 * convergence.tolerance);
    if (convergence.cyclesBroken > 0)
        text += fmt::format(" Cycles of priority were broken for {} of the groups.", convergence.cyclesBroken);
    return text;
}

}  // namespace turnback
