#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "engine/model/scenario.h"

namespace turnback::detail::demand {

/// Finds the station that somebody else's table means.
class StationNames {
public:
    explicit StationNames(const Scenario& scenario);

    /// Each row's cells become names of the station that one of them stands for.
    void readCodeList(const std::filesystem::path& file);

    /// By code, name, source stop id or the code list.
    [[nodiscard]] std::optional<StationId> find(std::string_view text) const;
    /// As `find`, or else the only station whose name is the same but for abbreviations, or begins with that number.
    std::optional<StationId> findOrGuess(std::string_view text);
    /// The guesses that were used.
    [[nodiscard]] const std::map<std::string, StationId>& guesses() const { return guesses_; }

private:
    /// A name that two stations share stands for neither.
    using Names = std::map<std::string, std::optional<StationId>>;

    static void add(Names& names, std::string_view name, StationId station);
    [[nodiscard]] std::optional<StationId> guess(std::string_view text) const;

    const Network& network_;
    Names own_;
    Names listed_;
    /// Listed in a row whose station is a guess, or met before.
    Names doubtful_;
    std::map<std::string, StationId> guesses_;
};

}  // namespace turnback::detail::demand
