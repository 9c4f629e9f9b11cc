#include <array>

#include "engine/base/input_error.h"
#include "engine/base/text.h"
#include "engine/formats/table/spellings.h"
#include "engine/import/gtfs/import.h"

namespace turnback {

Area Area::parse(std::string_view text) {
    std::vector<std::optional<double>> degrees;
    for (std::size_t start = 0; start <= text.size();) {
        const std::size_t end = std::min(text.find(',', start), text.size());
        degrees.push_back(parseNumber(trimmed(text.substr(start, end - start))));
        start = end + 1;
    }
    if (degrees.size() != 4 || !degrees[0] || !degrees[1] || degrees[2] <= degrees[0] || degrees[3] <= degrees[1])
        throw InputError("area", 0, "\"" + std::string(text) + "\" is no area",
                         "Give south, west, north and east in degrees, such as 50.7,4.2,51.0,4.6");
    return {{degrees[0].value(), degrees[1].value()}, {degrees[2].value(), degrees[3].value()}};
}

bool Area::contains(Position position) const {
    return southWest.latitude <= position.latitude && position.latitude <= northEast.latitude &&
           southWest.longitude <= position.longitude && position.longitude <= northEast.longitude;
}

void GtfsOptions::setHours(std::string_view text) {
    const auto timeIn = [](std::string_view part) {
        part = trimmed(part);
        return spelling::timeIn(std::string(part) + (part.size() <= 2 ? ":00" : ""));
    };
    const std::size_t dash = text.find('-');
    const std::optional<Time> first = timeIn(text.substr(0, dash));
    const std::optional<Time> last = dash == std::string_view::npos ? std::nullopt : timeIn(text.substr(dash + 1));
    if (!first || !last || *last <= *first)
        throw InputError("hours", 0, "\"" + std::string(text) + "\" is no span of the day",
                         "Write it as 6:00-10:00; after midnight times go on as 24:00");
    from = *first;
    until = *last;
}

}  // namespace turnback
