#include "tests/support/zip_writer.h"

#include <archive.h>
#include <archive_entry.h>

#include "engine/base/files.h"

namespace turnback::test {

std::string zipped(const Files& files, const std::string& folder) {
    const TempFolder place;
    archive* zip = archive_write_new();
    archive_write_set_format_zip(zip);
    archive_write_open_filename(zip, (place / "made.zip").c_str());
    for (const auto& [name, content] : files) {
        archive_entry* entry = archive_entry_new();
        archive_entry_set_pathname(entry, (folder + name).c_str());
        archive_entry_set_filetype(entry, AE_IFREG);
        archive_write_header(zip, entry);
        archive_write_data(zip, content.data(), content.size());
        archive_entry_free(entry);
    }
    archive_write_free(zip);
    return readFile(place / "made.zip");
}

}  // namespace turnback::test
