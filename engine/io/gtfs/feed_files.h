#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <string>

#include "engine/io/csv_reader.h"

namespace turnback::detail::gtfs {

/// A feed by this publisher lists every station that a train touches, so nothing has to be inferred.
inline constexpr std::string_view kOwnPublisher = "Turnback";

/// The tables of a feed, from a zip or a folder.
class FeedFiles {
public:
    explicit FeedFiles(std::filesystem::path feed);

    /// Null if the feed has no such table, or an empty one. Each can be opened once.
    std::unique_ptr<CsvReader> open(const std::string& table);
    std::unique_ptr<CsvReader> require(const std::string& table);

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }

private:
    void unzip();

    std::filesystem::path path_;
    std::map<std::string, std::string> tables_;
};

}  // namespace turnback::detail::gtfs
