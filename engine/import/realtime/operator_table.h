#pragma once

#include "engine/import/realtime/recording.h"

namespace turnback::detail::realtime {

/// Reads a table that says of each train whether the operator cancelled it, cut it short, or let it run. Throws
/// `InputError`.
Recording importOperatorTable(const std::filesystem::path& file, const Scenario& scenario);

}  // namespace turnback::detail::realtime
