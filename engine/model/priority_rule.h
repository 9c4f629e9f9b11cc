#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace turnback {

/// Who chooses first when trains are full (Binder 2017, table 4.2).
enum class PriorityRule : std::uint8_t { Departure, MostToLose, Shortest, Longest, Random };

inline constexpr std::array kPriorityRules{PriorityRule::Departure, PriorityRule::MostToLose, PriorityRule::Shortest,
                                           PriorityRule::Longest, PriorityRule::Random};

/// The rule's one-letter code: "D", "M", "S", "L" or "R".
constexpr std::string_view codeOf(PriorityRule rule) {
    return std::string_view("DMSLR").substr(static_cast<std::size_t>(rule), 1);
}

constexpr std::string_view nameOf(PriorityRule rule) {
    return std::array{"Earliest first", "Most to lose first", "Short journeys first", "Long journeys first",
                      "Random order"}
        .at(static_cast<std::size_t>(rule));
}

/// Finds a rule by its one-letter code, in upper or lower case.
constexpr std::optional<PriorityRule> findPriorityRule(std::string_view code) {
    for (const PriorityRule rule : kPriorityRules) {
        const char letter = codeOf(rule).front();
        if (code.size() == 1 && (code.front() == letter || code.front() == letter - 'A' + 'a')) return rule;
    }
    return std::nullopt;
}

}  // namespace turnback
