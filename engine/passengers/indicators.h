#pragma once

#include <array>
#include <string_view>

namespace turnback {

/// The three indicators of Binder (2017), section 4.6.2, for some set of passengers.
template <class Value>
struct IndicatorsOf {
    /// AVG: the weighted minutes of those who travel, divided among all. It falls when more give up.
    Value average{};
    /// UNS: passengers who give up.
    Value unserved{};
    /// DEL: weighted minutes per passenger beyond the best choice on the same trains, were they empty.
    Value delay{};

    /// The index follows the order of `kIndicatorCodes`.
    Value& operator[](std::size_t index) { return *std::array{&average, &unserved, &delay}.at(index); }
    const Value& operator[](std::size_t index) const { return *std::array{&average, &unserved, &delay}.at(index); }
    bool operator==(const IndicatorsOf&) const = default;
};

inline constexpr std::array<std::string_view, 3> kIndicatorCodes{"avg", "uns", "del"};

using Indicators = IndicatorsOf<double>;

}  // namespace turnback
