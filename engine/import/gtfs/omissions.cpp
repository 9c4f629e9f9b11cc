#include "engine/import/gtfs/omissions.h"

#include <fmt/core.h>

#include "engine/base/text.h"

namespace turnback::detail::gtfs {

std::vector<std::string> Omissions::sentences() const {
    std::vector<std::string> all;
    all.reserve(byKind_.size());
    for (const auto& [what, cases] : byKind_)
        all.push_back(fmt::format("{}: {}{}.", what, formatCount(static_cast<double>(cases.count)),
                                  cases.first.empty() ? "" : ", first at " + cases.first));
    return all;
}

}  // namespace turnback::detail::gtfs
