#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "engine/model/scenario.h"

namespace turnback::detail::demand {

/// Matches the station codes and names in somebody else's table to the scenario's stations.
class StationNames {
public:
    explicit StationNames(const Scenario& scenario);

    /// Reads a table in which each row lists the codes and names of one station. The column that matches the most
    /// stations says which station a row is about. The row's other cells become names for it, except in columns where
    /// two stations share a value. If the scenario uses such a name for another station, the list wins only if
    /// `prevails` is set. Returns a sentence on those clashes, if there are any.
    std::vector<std::string> readCodeList(const std::filesystem::path& file, bool prevails);

    /// Looks the text up as a station's code, name or stop id in the source feed, and in the code list.
    [[nodiscard]] std::optional<StationId> find(std::string_view text) const;
    /// Tries `find`, and then guesses: it takes a station whose name differs from the text only by abbreviations, or
    /// begins with the number that the text gives, provided that only one station fits.
    std::optional<StationId> findOrGuess(std::string_view text);
    /// The texts for which `findOrGuess` returned a guess, so that the user can check them.
    [[nodiscard]] const std::map<std::string, StationId>& guesses() const { return guesses_; }

private:
    /// Stations by lower-case name. The value is unset for a name that two stations share.
    using Names = std::map<std::string, std::optional<StationId>>;

    static void add(Names& names, std::string_view name, StationId station);
    [[nodiscard]] std::optional<StationId> guess(std::string_view text) const;

    struct ListRow {
        std::vector<std::string_view> cells;
        StationId station;
        bool isSure = true;
    };
    /// Finds the station of each row of a code list, and drops the rows that have none. Where the key column matches,
    /// its cell is emptied, since it adds no new name.
    [[nodiscard]] std::vector<ListRow> identify(std::vector<std::vector<std::string_view>> rows) const;
    static void dropColumnsThatAreNoNames(std::vector<ListRow>& rows);

    const Network& network_;
    bool listPrevails_ = false;
    Names own_;
    Names listed_;
    /// Names that count only as guesses: those from code list rows that the key column did not match, and the
    /// remembered results of `guess`.
    Names doubtful_;
    std::map<std::string, StationId> guesses_;
};

}  // namespace turnback::detail::demand
