#include "engine/formats/table/workbook.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <vector>

#include <fmt/core.h>
#include <pugixml.hpp>

#include "engine/base/input_error.h"
#include "engine/base/limits.h"
#include "engine/base/text.h"
#include "engine/base/time.h"
#include "engine/formats/table/spellings.h"
#include "engine/formats/table/zip.h"
#include "engine/model/feed_source.h"

namespace turnback::detail {
namespace {

constexpr unsigned kMostSheetRows = 1U << 20U;

/// Finds child elements by name, ignoring the namespace prefix that some programs write.
std::vector<pugi::xml_node> childrenOf(pugi::xml_node parent, std::string_view wanted) {
    std::vector<pugi::xml_node> found;
    for (const pugi::xml_node child : parent) {
        const std::string_view name = child.name();
        if (name.substr(name.find(':') + 1) == wanted) found.push_back(child);
    }
    return found;
}

pugi::xml_node childOf(pugi::xml_node parent, std::string_view wanted) {
    const std::vector<pugi::xml_node> found = childrenOf(parent, wanted);
    return found.empty() ? pugi::xml_node() : found.front();
}

/// Returns the text of a string item, which is stored either whole or as runs in different styles.
std::string textOf(pugi::xml_node item) {
    std::string text = childOf(item, "t").text().get();
    for (const pugi::xml_node run : childrenOf(item, "r")) text += childOf(run, "t").text().get();
    return text;
}

/// Whether a number format shows a date or a time, judging by the letters outside its quoted and bracketed parts.
bool showsMoments(std::string_view format) {
    char closing = '\0';
    for (const char letter : lowerCase(format)) {
        if (closing != '\0') {
            if (letter == closing) closing = '\0';
        } else if (letter == '"' || letter == '[') {
            closing = letter == '[' ? ']' : '"';
        } else if (letter == 'h' || letter == 'd' || letter == 'y' || letter == ':') {
            return true;
        }
    }
    return false;
}

/// "AB7" is in column 27, counted from 0.
std::size_t columnOf(std::string_view reference) {
    std::size_t column = 0;
    for (const char letter : reference.substr(0, 3)) {
        if (letter >= 'A' && letter <= 'Z') column = column * 26 + static_cast<std::size_t>(letter - 'A' + 1);
    }
    return column - (column > 0 ? 1 : 0);
}

class Workbook {
public:
    Workbook(std::string fileName, std::string_view bytes) : fileName_(std::move(fileName)) {
        unzip(fileName_, bytes, [&](std::string_view path) {
            const bool isWanted = path.starts_with("xl/") && (path.ends_with(".xml") || path.ends_with(".rels"));
            return isWanted ? &parts_[std::string(path)] : nullptr;
        });
        if (!parts_.contains("xl/workbook.xml")) fail("this zip is no xlsx workbook");
        for (const pugi::xml_node item : childrenOf(part("xl/sharedStrings.xml"), "si"))
            strings_.push_back(textOf(item));
        readStyles();
    }

    std::string firstSheet() {
        std::map<std::string, std::string> targets;
        for (const pugi::xml_node link : childrenOf(part("xl/_rels/workbook.xml.rels"), "Relationship")) {
            const std::string target = link.attribute("Target").value();
            targets[link.attribute("Id").value()] = target.starts_with('/') ? target.substr(1) : "xl/" + target;
        }
        const pugi::xml_node book = part("xl/workbook.xml");
        if (childOf(book, "workbookPr").attribute("date1904").as_bool()) dayZero_ = {1904, 1, 1};
        for (const pugi::xml_node sheet : childrenOf(childOf(book, "sheets"), "sheet")) {
            if (lowerCase(sheet.attribute("state").value()).ends_with("hidden")) continue;
            const pugi::xml_attribute id = sheet.find_attribute(
                [](pugi::xml_attribute each) { return std::string_view(each.name()).ends_with(":id"); });
            std::string table = tableOf(childOf(part(targets[id.value()]), "sheetData"));
            if (table.find('"') != std::string::npos) return table;
        }
        return {};
    }

private:
    [[noreturn]] void fail(const std::string& cause) const {
        throw InputError(fileName_, 0, cause, "Save it again as xlsx or CSV");
    }

    /// Parses one XML file of the workbook and returns its root element, which is null if there is no such file.
    pugi::xml_node part(const std::string& path) {
        const auto found = parts_.find(path);
        const auto [document, isNew] = documents_.try_emplace(path);
        if (isNew && found != parts_.end() &&
            !document->second.load_buffer_inplace(found->second.data(), found->second.size(),
                                                  pugi::parse_default | pugi::parse_ws_pcdata_single))
            fail("the workbook is damaged");
        return document->second.document_element();
    }

    void readStyles() {
        const pugi::xml_node styles = part("xl/styles.xml");
        std::map<int, bool> ownFormats;
        for (const pugi::xml_node format : childrenOf(childOf(styles, "numFmts"), "numFmt"))
            ownFormats[format.attribute("numFmtId").as_int()] = showsMoments(format.attribute("formatCode").value());
        for (const pugi::xml_node style : childrenOf(childOf(styles, "cellXfs"), "xf")) {
            const int id = style.attribute("numFmtId").as_int();
            const bool isBuiltIn = (id >= 14 && id <= 22) || (id >= 45 && id <= 47);
            isMoment_.push_back(ownFormats.contains(id) ? ownFormats[id] : isBuiltIn);
        }
    }

    /// A workbook stores dates and times as a number of days. Values up to `kLatestTime` are taken for times of the
    /// service day, and larger ones for dates.
    [[nodiscard]] std::string momentText(double days) const {
        constexpr std::int64_t kDay = 86400;
        const std::int64_t seconds = std::llround(days * kDay);
        if (seconds <= secondsOf(kLatestTime)) return formatTime(Time(Seconds(seconds)));
        const std::string date = Date::of(dayZero_.asDays() + std::chrono::days(seconds / kDay)).iso();
        return seconds % kDay == 0 ? date : date + " " + formatTime(Time(Seconds(seconds % kDay)));
    }

    [[nodiscard]] std::string cellText(pugi::xml_node cell) const {
        constexpr double kYear9999 = 2'958'465;
        const std::string_view type = cell.attribute("t").value();
        const pugi::xml_text value = childOf(cell, "v").text();
        if (type == "inlineStr") return textOf(childOf(cell, "is"));
        if (value.empty() && !childOf(cell, "f").empty()) return "a formula that was never worked out";
        if (type == "s" && !value.empty()) {
            if (value.as_uint() >= strings_.size()) fail("the workbook is damaged");
            return strings_[value.as_uint()];
        }
        const std::optional<double> number = type.empty() || type == "n" ? parseNumber(value.get()) : std::nullopt;
        if (!number) return value.get();
        const unsigned style = cell.attribute("s").as_uint();
        const bool isMoment = style < isMoment_.size() && isMoment_[style] && *number >= 0 && *number < kYear9999;
        if (isMoment) return momentText(*number);
        // 06:00 without its time format is the number 0.25, which would be read as 25 minutes past midnight. Further
        // zeros keep the value and stop it from looking like a time.
        const std::string text = fmt::format("{:.15g}", *number);
        return *number < 1 && spelling::mayBeDottedTime(text) ? text + "00" : text;
    }

    void addRow(pugi::xml_node row, std::string& table) const {
        std::size_t column = 0;
        std::size_t next = 0;
        for (const pugi::xml_node cell : childrenOf(row, "c")) {
            const std::size_t own = std::max(next, columnOf(cell.attribute("r").value()));
            const std::string text = cellText(cell);
            next = own + 1;
            if (text.empty()) continue;
            table.append(own - std::exchange(column, own), ',');
            table += '"';
            for (const char letter : text) table.append(letter == '"' ? 2 : 1, letter == '\n' ? ' ' : letter);
            table += '"';
            // Shared strings let a small file expand to a vast table, so the size is capped here too.
            if (table.size() > limits::kFileBytes / 8) fail("the sheet holds more than 512 MB of text");
        }
    }

    [[nodiscard]] std::string tableOf(pugi::xml_node sheet) const {
        std::string table;
        unsigned line = 1;
        for (const pugi::xml_node row : childrenOf(sheet, "row")) {
            const unsigned number = std::min(row.attribute("r").as_uint(), kMostSheetRows);
            for (; line < number; ++line) table += '\n';
            addRow(row, table);
            table += '\n';
            ++line;
        }
        return table;
    }

    std::string fileName_;
    std::map<std::string, std::string> parts_;
    std::map<std::string, pugi::xml_document> documents_;
    std::vector<std::string> strings_;
    /// For each cell style, whether it shows a date or a time.
    std::vector<bool> isMoment_;
    Date dayZero_{1899, 12, 30};
};

}  // namespace

std::string firstSheetOf(const std::string& fileName, std::string_view bytes) {
    return Workbook(fileName, bytes).firstSheet();
}

}  // namespace turnback::detail
