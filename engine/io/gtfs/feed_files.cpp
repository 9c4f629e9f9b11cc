#include "engine/io/gtfs/feed_files.h"

#include <algorithm>
#include <array>

#include <archive.h>
#include <archive_entry.h>

#include "engine/io/files.h"

namespace turnback::detail::gtfs {
namespace {

namespace fs = std::filesystem;

constexpr auto kTables = std::to_array<std::string_view>(
    {"agency.txt", "calendar.txt", "calendar_dates.txt", "feed_info.txt", "frequencies.txt", "routes.txt", "shapes.txt",
     "stop_times.txt", "stops.txt", "transfers.txt", "trips.txt"});
constexpr std::size_t kMostUnzippedBytes = std::size_t{4} << 30U;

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
    const std::unique_ptr<archive, decltype(&archive_read_free)> zip(archive_read_new(), archive_read_free);
    const auto fail = [&] {
        const char* reason = archive_error_string(zip.get());
        throw InputError(path_, 0,
                         std::string("cannot be read as a zip: ") + (reason != nullptr ? reason : "it is cut short"),
                         "Download the feed again, or name a folder with its .txt files");
    };
    std::array<char, 65536> block{};
    archive_read_support_format_zip(zip.get());
    if (archive_read_open_filename(zip.get(), path_.c_str(), block.size()) != ARCHIVE_OK) fail();
    std::size_t total = 0;
    archive_entry* entry = nullptr;
    for (int status = 0; (status = archive_read_next_header(zip.get(), &entry)) != ARCHIVE_EOF;) {
        if (status < ARCHIVE_WARN) fail();
        const char* inZip = archive_entry_pathname(entry);
        const std::string table = fs::path(inZip != nullptr ? inZip : "").filename();
        if (std::ranges::find(kTables, table) == kTables.end()) continue;
        if (tables_.contains(table))
            throw InputError(path_, 0, "it holds " + table + " twice", "Unzip it, and name the folder of one feed");
        std::string& content = tables_[table];
        while (const la_ssize_t size = archive_read_data(zip.get(), block.data(), block.size())) {
            if (size < 0) fail();
            total += static_cast<std::size_t>(size);
            if (total > kMostUnzippedBytes)
                throw InputError(path_, 0, "it unzips to more than 4 GB", "Cut the feed down to the railway");
            content.append(block.data(), static_cast<std::size_t>(size));
        }
    }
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
