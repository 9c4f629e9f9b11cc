#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engine/model/situation.h"

namespace turnback {

enum class ExportFormat : std::uint8_t { Csv, Gtfs, GtfsRealtime };

/// The GTFS formats need a date and a time zone. Where these are unset the scenario's are used, and failing that today
/// and UTC.
struct ExportOptions {
    std::optional<Date> date;
    std::optional<std::string> timezone;
};

struct ExportedFile {
    std::string content;
    /// Sentences for the user on what had to be assumed or left out.
    std::vector<std::string> warnings;
};

/// The disposition timetable as one file: a table, a GTFS zip, or GTFS-Realtime trip updates. The plan's structure
/// must be sound. Throws `InputError` for an unknown time zone.
ExportedFile exportPlan(const Situation& situation, const Plan& plan, ExportFormat format,
                        const ExportOptions& options = {});

}  // namespace turnback
