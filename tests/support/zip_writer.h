#pragma once

#include "tests/support/fixtures.h"

namespace turnback::test {

/// The bytes of a zip with these files, each under `folder`.
std::string zipped(const Files& files, const std::string& folder = {});

}  // namespace turnback::test
