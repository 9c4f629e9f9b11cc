#pragma once

#include <string>

namespace turnback::detail {

/// Converts a file's bytes from UTF-8, UTF-16 or a legacy encoding to UTF-8 without a byte-order mark. Throws
/// `InputError` if it cannot tell the encoding.
std::string asUtf8(const std::string& fileName, std::string bytes);

}  // namespace turnback::detail
