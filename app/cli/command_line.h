#pragma once

#include <iosfwd>
#include <string>
#include <vector>

namespace turnback::cli {

/// Runs `turnback-cli` with these arguments, and returns its exit status.
int run(std::vector<std::string> arguments, std::ostream& out, std::ostream& errors);

}  // namespace turnback::cli
