#pragma once

#include <concepts>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "engine/base/ids.h"
#include "engine/base/time.h"

struct sqlite3;
struct sqlite3_stmt;

namespace turnback::detail {

class Statement;

/// The bytes of a database file.
struct Image {
    std::string bytes;
};

/// An SQLite connection whose every failure is an `InputError` in a user's words. Closing it rolls back what was
/// not committed.
class Database {
public:
    enum class Access : std::uint8_t { Existing, Create };

    Database(std::filesystem::path path, Access access);
    /// Opens a database in memory from a file's bytes, or an empty one if there are none. Its errors name the file of
    /// `outer`.
    Database(const Database& outer, const Image& image);

    /// Use this for fixed SQL only. Values are always bound through `prepare`.
    void execute(const char* sql);
    Statement prepare(const char* sql);
    [[nodiscard]] std::int64_t lastRowId() const;
    [[nodiscard]] Image image() const;

    [[noreturn]] void fail() const;
    [[noreturn]] void failAsDamaged(const std::string& detail) const;
    [[nodiscard]] const std::filesystem::path& path() const { return path_; }

private:
    std::filesystem::path path_;
    std::unique_ptr<sqlite3, int (*)(sqlite3*)> connection_;
};

class Statement {
public:
    Statement(const Database& database, sqlite3_stmt* statement);

    /// Resets the statement and binds these parameters. Text is not copied, so it must outlive the steps that follow.
    template <class... Values>
    Statement& with(const Values&... values) {
        reset();
        int position = 0;
        (bind(++position, values), ...);
        return *this;
    }
    template <class... Values>
    void run(const Values&... values) {
        with(values...).step();
    }

    /// Runs the statement up to its next row, and returns whether there is one.
    bool step();
    /// Reads the row's next columns.
    template <class... Values>
    void read(Values&... values) {
        ((fetch(values), ++column_), ...);
    }

private:
    void reset();
    void bindNull(int position);
    void bindInteger(int position, std::int64_t value);
    void bind(int position, double value);
    void bind(int position, std::string_view value);
    void bind(int position, const Image& value);
    void bind(int position, Seconds value) { bindInteger(position, value.count()); }
    void bind(int position, Time value) { bindInteger(position, secondsOf(value)); }
    template <class Value>
    requires std::integral<Value> || std::is_enum_v<Value>
    void bind(int position, Value value) { bindInteger(position, static_cast<std::int64_t>(value)); }
    template <class Tag>
    void bind(int position, Id<Tag> value) {
        bind(position, value.index());
    }
    template <class Value>
    void bind(int position, const std::optional<Value>& value) {
        value ? bind(position, *value) : bindNull(position);
    }

    [[nodiscard]] bool isNull() const;
    [[nodiscard]] std::int64_t integer() const;
    void fetch(double& value) const;
    void fetch(std::string& value) const;
    void fetch(Seconds& value) const;
    void fetch(Time& value) const;
    template <class Value>
    requires std::integral<Value> || std::is_enum_v<Value>
    void fetch(Value& value) const { value = static_cast<Value>(integer()); }
    template <class Tag>
    void fetch(Id<Tag>& value) const {
        value = Id<Tag>(static_cast<std::size_t>(integer()));
    }
    template <class Value>
    void fetch(std::optional<Value>& value) const {
        isNull() ? value.reset() : fetch(value.emplace());
    }

    const Database* database_;
    std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> statement_;
    int column_ = 0;
};

}  // namespace turnback::detail
