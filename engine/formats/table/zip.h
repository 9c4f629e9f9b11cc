#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace turnback::detail {

[[nodiscard]] inline bool isZip(std::string_view bytes) {
    return bytes.starts_with("PK\x03\x04");
}

/// Unpacks each entry to the string that `placeFor` names for its path, and skips those that get none. Throws
/// `InputError` if the zip is damaged or unpacks beyond the limits.
void unzip(const std::string& fileName, std::string_view bytes,
           const std::function<std::string*(std::string_view path)>& placeFor);

}  // namespace turnback::detail
