#include "engine/store/database.h"

#include <cstring>

#include <sqlite3.h>

#include "engine/base/input_error.h"

namespace turnback::detail {

Database::Database(std::filesystem::path path, Access access)
    : path_(std::move(path)), connection_(nullptr, sqlite3_close_v2) {
    constexpr int kWaitForOthersMilliseconds = 5000;
    sqlite3* connection = nullptr;
    // The file is opened for writing even to read it, where its permissions allow, so that SQLite can roll back a save
    // that was cut off. The path is made absolute, or SQLite would take a file called ":memory:" for a database in
    // memory.
    const int status =
        sqlite3_open_v2(std::filesystem::absolute(path_).c_str(), &connection,
                        SQLITE_OPEN_READWRITE | (access == Access::Create ? SQLITE_OPEN_CREATE : 0), nullptr);
    connection_.reset(connection);
    if (status != SQLITE_OK) fail();
    sqlite3_busy_timeout(connection, kWaitForOthersMilliseconds);
}

Database::Database(const Database& outer, const Image& image)
    : path_(outer.path_), connection_(nullptr, sqlite3_close_v2) {
    sqlite3* connection = nullptr;
    const int status = sqlite3_open(":memory:", &connection);
    connection_.reset(connection);
    if (status != SQLITE_OK) fail();
    if (image.bytes.empty()) return;
    auto* copy = static_cast<unsigned char*>(sqlite3_malloc64(image.bytes.size()));
    if (copy == nullptr) throw std::bad_alloc();
    std::memcpy(copy, image.bytes.data(), image.bytes.size());
    const auto size = static_cast<sqlite3_int64>(image.bytes.size());
    if (sqlite3_deserialize(connection, "main", copy, size, size, SQLITE_DESERIALIZE_FREEONCLOSE) != SQLITE_OK) fail();
}

Image Database::image() const {
    sqlite3_int64 size = 0;
    const std::unique_ptr<void, void (*)(void*)> bytes(sqlite3_serialize(connection_.get(), "main", &size, 0),
                                                       sqlite3_free);
    if (!bytes) throw std::bad_alloc();
    return {{static_cast<const char*>(bytes.get()), static_cast<std::size_t>(size)}};
}

void Database::execute(const char* sql) {
    if (sqlite3_exec(connection_.get(), sql, nullptr, nullptr, nullptr) != SQLITE_OK) fail();
}

Statement Database::prepare(const char* sql) {
    sqlite3_stmt* statement = nullptr;
    if (sqlite3_prepare_v2(connection_.get(), sql, -1, &statement, nullptr) != SQLITE_OK) fail();
    return {*this, statement};
}

std::int64_t Database::lastRowId() const {
    return sqlite3_last_insert_rowid(connection_.get());
}

void Database::fail() const {
    switch (sqlite3_errcode(connection_.get())) {
        case SQLITE_CANTOPEN:
            throw InputError(path_, 0, "cannot be opened", "Check that the path exists, and its permissions");
        case SQLITE_NOTADB:
            throw InputError(path_, 0, "this is not a Turnback project", "Choose another file");
        case SQLITE_READONLY:
            throw InputError(path_, 0, "the file or its folder is read-only", "Save under another name");
        case SQLITE_BUSY:
            throw InputError(path_, 0, "another program is writing to it", "Try again when that has finished");
        case SQLITE_FULL:
        case SQLITE_IOERR:
            throw InputError(path_, 0, "the disk is full or failing; what was saved before is unchanged",
                             "Free some room, or save elsewhere");
        default:
            failAsDamaged(sqlite3_errmsg(connection_.get()));
    }
}

void Database::failAsDamaged(const std::string& detail) const {
    throw InputError(path_, 0, "the project is damaged (" + detail + ")", "Use a backup of the file");
}

Statement::Statement(const Database& database, sqlite3_stmt* statement)
    : database_(&database), statement_(statement, sqlite3_finalize) {}

bool Statement::step() {
    column_ = 0;
    const int status = sqlite3_step(statement_.get());
    if (status != SQLITE_ROW && status != SQLITE_DONE) database_->fail();
    return status == SQLITE_ROW;
}

void Statement::reset() {
    sqlite3_reset(statement_.get());
}
void Statement::bindNull(int position) {
    sqlite3_bind_null(statement_.get(), position);
}
void Statement::bindInteger(int position, std::int64_t value) {
    sqlite3_bind_int64(statement_.get(), position, value);
}
void Statement::bind(int position, double value) {
    sqlite3_bind_double(statement_.get(), position, value);
}

void Statement::bind(int position, std::string_view value) {
    sqlite3_bind_text64(statement_.get(), position, value.empty() ? "" : value.data(), value.size(), nullptr,
                        SQLITE_UTF8);
}

void Statement::bind(int position, const Image& value) {
    if (sqlite3_bind_blob64(statement_.get(), position, value.bytes.data(), value.bytes.size(), nullptr) != SQLITE_OK)
        throw InputError(database_->path(), 0, "a scenario that is not in use takes more than 1 GB",
                         "Remove it, or give it a project of its own");
}

bool Statement::isNull() const {
    return sqlite3_column_type(statement_.get(), column_) == SQLITE_NULL;
}
std::int64_t Statement::integer() const {
    return sqlite3_column_int64(statement_.get(), column_);
}
void Statement::fetch(double& value) const {
    value = sqlite3_column_double(statement_.get(), column_);
}

void Statement::fetch(std::string& value) const {
    const auto* text = static_cast<const char*>(sqlite3_column_blob(statement_.get(), column_));
    value = std::string_view(text, static_cast<std::size_t>(sqlite3_column_bytes(statement_.get(), column_)));
}

void Statement::fetch(Seconds& value) const {
    if (integer() < 0 || integer() > secondsOf(kLatestTime)) database_->failAsDamaged("a time is out of range");
    value = Seconds(integer());
}

void Statement::fetch(Time& value) const {
    Seconds sinceMidnight{};
    fetch(sinceMidnight);
    value = Time(sinceMidnight);
}

}  // namespace turnback::detail
