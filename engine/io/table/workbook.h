#pragma once

#include <string>
#include <string_view>

namespace turnback::detail {

/// The first visible sheet with any cells in an xlsx file, as comma-separated text with a line for each row. Dates
/// and times are written out, and formulas give their stored results. Throws `InputError`.
std::string firstSheetOf(const std::string& fileName, std::string_view bytes);

}  // namespace turnback::detail
