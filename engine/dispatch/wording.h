#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "engine/model/situation.h"

namespace turnback {

enum class MeasureKind : std::uint8_t {
    Cancel,
    EndShort,
    Turn,
    Reserve,
    Hold,
    KnockOn,
    Divert,
    ExtraStop,
    ExtraTrain,
    Bus,
    SingleLine,
    /// The rolling stock circulation has no unit for the train on some of its legs.
    NoUnit,
    /// A set runs without passengers to where it is needed, or can stay.
    EmptyRun
};

/// One thing that staff have to do, read off the difference between a plan and the planned timetable.
struct Measure {
    MeasureKind kind = MeasureKind::Cancel;
    Time time;
    StationId station;
    /// The plan's train that the measure acts on, and at which call. The name is empty for single-line working.
    std::string train;
    std::size_t call = 0;
    /// The measure in words, such as "Turn S2 12211 at Vevey; it forms 12216 at 06:38".
    std::string text;
};

/// A short name in lower case, such as "turn" or "extra stop".
std::string_view nameOf(MeasureKind kind);

/// Lists the plan's measures in order of time. The plan's structure must be sound.
std::vector<Measure> measuresOf(const Situation& situation, const Plan& plan);

/// Counts the different trains that measures of this kind act on.
int countTrains(const std::vector<Measure>& measures, MeasureKind kind);

/// Counts the trains by kind of measure, as in "4 turned, 2 held, 3 buses".
std::string summarise(const std::vector<Measure>& measures);

}  // namespace turnback
