#pragma once

#include "engine/store/database.h"

namespace turnback::detail {

/// Throws unless the file is a project of this or an earlier format. Returns that format's version.
int checkFormat(Database& database);
/// Checks the format, and lets a file of an earlier one be read as of the present one, without changing it.
void prepareForReading(Database& database);

/// Gives a new file the tables, or empties those of a project. Refuses any other file. Call it in a transaction.
void prepareForWriting(Database& database);

}  // namespace turnback::detail
