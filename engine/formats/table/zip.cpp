#include "engine/formats/table/zip.h"

#include <algorithm>
#include <array>
#include <memory>

#include <archive.h>
#include <archive_entry.h>
#include <fmt/core.h>

#include "engine/base/input_error.h"
#include "engine/base/limits.h"

namespace turnback::detail {

void unzip(const std::string& fileName, std::string_view bytes,
           const std::function<std::string*(std::string_view)>& placeFor) {
    const std::unique_ptr<archive, decltype(&archive_read_free)> zip(archive_read_new(), archive_read_free);
    const auto fail = [&] {
        const char* reason = archive_error_string(zip.get());
        throw InputError(fileName, 0,
                         std::string("cannot be read as a zip: ") + (reason != nullptr ? reason : "it is cut short"),
                         "Download or save it again");
    };
    const std::size_t most =
        std::clamp(bytes.size() * limits::kZipExpansion, limits::kFreelyUnzippedBytes, limits::kFileBytes);
    const auto expectRoom = [&](std::size_t size) {
        if (size > most)
            throw InputError(fileName, 0, fmt::format("it unzips to more than {} MB", most >> 20U),
                             "Cut it down to the railway, or unzip it yourself if you trust it");
    };
    archive_read_support_format_zip(zip.get());
    if (archive_read_open_memory(zip.get(), bytes.data(), bytes.size()) != ARCHIVE_OK) fail();
    std::array<char, 65536> block{};
    std::size_t total = 0;
    archive_entry* entry = nullptr;
    for (int status = 0; (status = archive_read_next_header(zip.get(), &entry)) != ARCHIVE_EOF;) {
        if (status < ARCHIVE_WARN) fail();
        const char* path = archive_entry_pathname(entry);
        std::string* content = placeFor(path != nullptr ? path : "");
        if (content == nullptr) continue;
        // The size that the entry claims allows a quick refusal. It may be false, so the real size is checked too.
        expectRoom(total + static_cast<std::size_t>(std::max<la_int64_t>(0, archive_entry_size(entry))));
        while (const la_ssize_t size = archive_read_data(zip.get(), block.data(), block.size())) {
            if (size < 0) fail();
            expectRoom(total += static_cast<std::size_t>(size));
            content->append(block.data(), static_cast<std::size_t>(size));
        }
    }
}

}  // namespace turnback::detail
