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

    /// The column that knows most stations says which one a row is about. The row's other cells become names of it,
    /// unless their column has one value for two stations. Where the scenario has such a name for another station, the
    /// list wins only if it `prevails`. Returns a sentence on those clashes, if any.
    std::vector<std::string> readCodeList(const std::filesystem::path& file, bool prevails);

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

    struct ListRow {
        std::vector<std::string_view> cells;
        StationId station;
        bool isSure = true;
    };
    /// Without the rows of unknown stations, and without the cell that told the station.
    [[nodiscard]] std::vector<ListRow> identify(std::vector<std::vector<std::string_view>> rows) const;
    static void dropColumnsThatAreNoNames(std::vector<ListRow>& rows);

    const Network& network_;
    bool listPrevails_ = false;
    Names own_;
    Names listed_;
    /// Listed in a row whose station is a guess, or met before.
    Names doubtful_;
    std::map<std::string, StationId> guesses_;
};

}  // namespace turnback::detail::demand
