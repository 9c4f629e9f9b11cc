#pragma once

#include <set>

#include "engine/io/demand/day_profile.h"
#include "engine/io/demand/station_names.h"
#include "engine/io/demand_table.h"

namespace turnback::detail::demand {

/// With its stations as the table names them.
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

    /// Throws if nobody is left.
    DemandImport finish() &&;

private:
    /// Unset for those who are left out.
    std::optional<DemandRow> match(const Count& count, Time time);
    DemandRow onServiceDay(DemandRow row);
    /// In groups of whole passengers. Each row has its own offset in minutes, or all would want the same train.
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
