#pragma once

#include <set>

#include "engine/import/demand/day_profile.h"
#include "engine/import/demand/demand_table.h"
#include "engine/import/demand/station_names.h"

namespace turnback::detail::demand {

/// One count from a table, with its stations still spelt as the table has them.
struct Count {
    std::string_view origin;
    std::string_view destination;
    double passengers = 0;
};

/// Turns counts into groups of passengers, and accounts for everyone whom it leaves out.
class Tally {
public:
    Tally(std::filesystem::path file, const Scenario& scenario, const DemandOptions& options);

    [[nodiscard]] std::optional<StationId> find(std::string_view text) const { return names_.find(text); }
    [[nodiscard]] bool isStation(std::string_view text) const { return find(text).has_value(); }
    [[nodiscard]] bool isCode(std::string_view text) const { return network_.findStation(text).has_value(); }

    void addMoment(const Count& count, Time time);
    void addHour(const Count& count, Time start);
    void addDay(const Count& count);
    void remark(std::string sentence) { remarks_.push_back(std::move(sentence)); }

    /// Returns the demand and its report. Throws `InputError` if every passenger was left out.
    DemandImport finish() &&;

private:
    /// Looks up the count's stations. Returns nothing if it has no passengers, or if they are left out because a
    /// station is unknown or both are the same.
    std::optional<DemandRow> match(const Count& count, Time time);
    DemandRow onServiceDay(DemandRow row);
    /// Splits the row into groups of whole passengers; any fraction goes to the first. `timeOf` is given an offset from
    /// 0 to 59 that varies with the stations and the time, so that not every row's groups want the same train.
    void spread(const DemandRow& row, int groups, const std::function<Time(int group, int offset)>& timeOf);

    std::filesystem::path file_;
    const Network& network_;
    StationNames names_;
    DayProfile profile_;
    std::filesystem::path ownProfile_;
    std::filesystem::path codeList_;
    Time firstDeparture_ = kLatestTime;
    Time lastArrival_;
    std::set<std::string> unknown_;
    double read_ = 0;
    double sameStation_ = 0;
    double unmatched_ = 0;
    double afterMidnight_ = 0;
    double withoutTime_ = 0;
    std::size_t fractions_ = 0;
    std::vector<DemandRow> rows_;
    std::vector<std::string> remarks_;
};

}  // namespace turnback::detail::demand
