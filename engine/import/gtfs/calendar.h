#pragma once

#include <array>
#include <map>
#include <set>
#include <string>

#include "engine/import/gtfs/feed_files.h"

namespace turnback::detail::gtfs {

using Services = std::set<std::string, std::less<>>;
/// How many trains each service has.
using TrainsByService = std::map<std::string, std::size_t>;

class Calendar {
public:
    explicit Calendar(FeedFiles& files);

    [[nodiscard]] Services servicesOn(Date date) const;
    /// Returns the day nearest to `date` that has a full service: nearly as many trains as the feed's busy days have.
    [[nodiscard]] Date fullDayNear(Date date, const TrainsByService& trains) const;
    /// If no train runs on the date, throws an error with the dates on which some do.
    void expectTrains(Date date, const TrainsByService& trains) const;

private:
    struct Week {
        std::string service;
        std::array<bool, 7> days{};
        Date first;
        Date last;
    };

    void readWeeks(CsvReader& csv);
    void readExceptions(CsvReader& csv);
    [[nodiscard]] std::size_t trainsOn(Date date, const TrainsByService& trains) const;
    /// Counts the trains on each day that has any, within a year of `date`. For a date outside the feed's period, the
    /// year is measured from the nearer end of that period.
    [[nodiscard]] std::map<Date, std::size_t> daysWithTrainsNear(Date date, const TrainsByService& trains) const;

    std::string feed_;
    std::vector<Week> weeks_;
    /// For each date, the services that are added (true) or removed (false).
    std::multimap<Date, std::pair<std::string, bool>> exceptions_;
    std::set<Date> regular_;
    std::set<Date> added_;
};

}  // namespace turnback::detail::gtfs
