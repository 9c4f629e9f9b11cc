#include "engine/formats/table/encoding.h"

#include <algorithm>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>

#include <iconv.h>
#include <uchardet/uchardet.h>

#include "engine/base/input_error.h"
#include "engine/base/text.h"

namespace turnback::detail {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

bool isAscii(char byte) {
    return static_cast<unsigned char>(byte) < 0x80;
}

std::optional<std::string> converted(std::string bytes, const std::string& encoding) {
    iconv_t handle = iconv_open("UTF-8", encoding.c_str());
    // NOLINTNEXTLINE(performance-no-int-to-ptr): this is how iconv says that it failed.
    if (handle == reinterpret_cast<iconv_t>(-1)) return std::nullopt;
    std::string text(3 * bytes.size(), '\0');
    char* from = bytes.data();
    char* to = text.data();
    std::size_t unread = bytes.size();
    std::size_t room = text.size();
    iconv(handle, &from, &unread, &to, &room);
    iconv_close(handle);
    text.resize(text.size() - room);
    return unread == 0 && !findBadEncoding(text) ? std::optional(std::move(text)) : std::nullopt;
}

/// Whether the bytes make sense as Windows-1252: outside ASCII there are only the letters and signs of Western names,
/// and only a few in a row. This commonest case is tested first, because statistical detection goes astray on a table
/// with just a few accented names.
bool readsAsWestern(std::string_view bytes) {
    constexpr std::string_view kSigns =
        "\x80\x85\x8A\x8C\x8E\x91\x92\x93\x94\x96\x97\x9A\x9C\x9E\xA0\xA9\xAB\xB0\xB4\xB7\xBB";
    constexpr std::string_view kRareLetters = "\xD0\xDD\xDE\xF0\xFD\xFE";
    constexpr int kLongestRun = 3;
    int run = 0;
    return std::ranges::all_of(bytes, [&](char byte) {
        run = isAscii(byte) ? 0 : run + 1;
        const bool isLetter =
            static_cast<unsigned char>(byte) >= 0xC0 && kRareLetters.find(byte) == std::string_view::npos;
        return run == 0 || (run <= kLongestRun && (isLetter || kSigns.find(byte) != std::string_view::npos));
    });
}

/// Whether this is UTF-8 with a few faults. In other encodings some bytes pass for UTF-8 by chance, but never most.
bool isMostlyUtf8(std::string_view bytes) {
    const auto highBytes = static_cast<std::size_t>(std::ranges::count_if(bytes, std::not_fn(isAscii)));
    std::size_t faults = 0;
    while (const std::optional<std::size_t> bad = findBadEncoding(bytes)) {
        bytes.remove_prefix(*bad + 1);
        ++faults;
    }
    constexpr std::size_t kHighBytesPerFault = 8;
    return faults * kHighBytesPerFault < highBytes;
}

std::string encodingOf(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) return "UTF-16";
    if (bytes.size() > 3 && bytes[1] == '\0' && bytes[3] == '\0') return "UTF-16LE";
    if (bytes.size() > 3 && bytes[0] == '\0' && bytes[2] == '\0') return "UTF-16BE";
    if (bytes.find('\0') != std::string_view::npos) return {};
    if (readsAsWestern(bytes)) return "WINDOWS-1252";
    const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(), uchardet_delete);
    constexpr std::size_t kSample = std::size_t{1} << 20U;
    uchardet_handle_data(detector.get(), bytes.data(), std::min(bytes.size(), kSample));
    uchardet_data_end(detector.get());
    return uchardet_get_charset(detector.get());
}

}  // namespace

std::string asUtf8(const std::string& fileName, std::string bytes) {
    const std::optional<std::size_t> bad = findBadEncoding(bytes);
    if (!bad) {
        if (bytes.starts_with(kByteOrderMark)) bytes.erase(0, kByteOrderMark.size());
        return bytes;
    }
    const std::string_view sound = std::string_view(bytes).substr(0, *bad);
    const auto line = 1 + static_cast<std::size_t>(std::ranges::count(sound, '\n'));
    // A file pasted together from UTF-8 and another encoding is refused: part of it would be garbled either way.
    const bool isMixed = sound.starts_with(kByteOrderMark) || isMostlyUtf8(bytes) ||
                         (line > 1 && sound.find('\xC3') < sound.rfind('\n'));
    const std::string encoding = isMixed ? "" : encodingOf(bytes);
    std::optional<std::string> text = encoding.empty() ? std::nullopt : converted(bytes, encoding);
    if (!text)
        throw InputError(fileName, line,
                         isMixed ? "the file is UTF-8, but this line is not" : "this is no text in a known encoding",
                         "Save the file as \"CSV UTF-8\"");
    return std::move(*text);
}

}  // namespace turnback::detail
