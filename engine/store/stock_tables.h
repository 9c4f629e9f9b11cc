#pragma once

#include "engine/model/scenario.h"
#include "engine/store/database.h"

namespace turnback::detail {

/// Stores the tables of the fleet and the blocks as CSV text.
void writeTextTables(Database& database, const Scenario& scenario);
/// The scenario's network and trains must have been read already.
void readTextTables(Database& database, Scenario& scenario);

void writeDuties(Database& database, std::int64_t timetable, const Circulation& circulation);
Circulation readDuties(Database& database, std::int64_t timetable);

}  // namespace turnback::detail
