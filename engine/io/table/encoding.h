#pragma once

#include <string>

namespace turnback::detail {

/// The text of a file in UTF-8, UTF-16 or a legacy encoding, as UTF-8 without a byte-order mark. Throws `InputError`
/// where it cannot tell.
std::string asUtf8(const std::string& fileName, std::string bytes);

}  // namespace turnback::detail
