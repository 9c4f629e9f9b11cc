#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <string>

#include "engine/formats/table/csv_reader.h"

namespace turnback::detail::gtfs {

/// The tables of a feed, from a zip or a folder.
class FeedFiles {
public:
    explicit FeedFiles(std::filesystem::path feed);

    /// Returns null if the feed has no such table, or an empty one. The reader takes the text over, so each table can
    /// be opened only once.
    std::unique_ptr<CsvReader> open(const std::string& table);
    std::unique_ptr<CsvReader> require(const std::string& table);

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }

private:
    void unzip();

    std::filesystem::path path_;
    std::map<std::string, std::string> tables_;
};

}  // namespace turnback::detail::gtfs
