#include "engine/import/gtfs/feed_files.h"

#include <algorithm>
#include <array>

#include "engine/base/files.h"
#include "engine/base/text.h"
#include "engine/formats/table/zip.h"

namespace turnback::detail::gtfs {
namespace {

namespace fs = std::filesystem;

constexpr auto kTables = std::to_array<std::string_view>(
    {"agency.txt", "calendar.txt", "calendar_dates.txt", "feed_info.txt", "frequencies.txt", "routes.txt", "shapes.txt",
     "stop_times.txt", "stops.txt", "transfers.txt", "trips.txt"});

}  // namespace

FeedFiles::FeedFiles(fs::path feed) : path_(std::move(feed)) {
    std::error_code error;
    if (!fs::exists(path_, error))
        throw InputError(path_, 0, "there is no such file or folder",
                         "Name a GTFS zip, or a folder with its .txt files");
    if (!fs::is_directory(path_)) {
        unzip();
        return;
    }
    for (const std::string_view table : kTables) {
        if (fs::exists(path_ / table)) tables_[std::string(table)] = readFile(path_ / table);
    }
}

void FeedFiles::unzip() {
    detail::unzip(path_, readFile(path_), [&](std::string_view inZip) -> std::string* {
        const std::string table = lowerCase(fs::path(inZip).filename().string());
        if (std::ranges::find(kTables, table) == kTables.end() || inZip.find("__MACOSX") != std::string_view::npos)
            return nullptr;
        if (tables_.contains(table))
            throw InputError(path_, 0, "it holds " + table + " twice", "Unzip it, and name the folder of one feed");
        return &tables_[table];
    });
}

std::unique_ptr<CsvReader> FeedFiles::open(const std::string& table) {
    auto stored = tables_.extract(table);
    if (!stored) return nullptr;
    auto csv = std::make_unique<CsvReader>(path_ / table, std::move(stored.mapped()));
    return csv->columnCount() > 0 ? std::move(csv) : nullptr;
}

std::unique_ptr<CsvReader> FeedFiles::require(const std::string& table) {
    std::unique_ptr<CsvReader> csv = open(table);
    if (!csv) throw InputError(path_, 0, "it has no " + table, "Name a GTFS zip, or a folder with its .txt files");
    return csv;
}

}  // namespace turnback::detail::gtfs
