#include "engine/import/gtfs/routes.h"

#include <algorithm>
#include <array>
#include <set>

#include <fmt/core.h>

#include "engine/base/text.h"

namespace turnback::detail::gtfs {
namespace {

std::optional<Mode> modeOf(int routeType) {
    constexpr std::array kRail{0, 1, 2, 5, 7, 12};
    const int family = routeType / 100;
    if (std::ranges::find(kRail, routeType) != kRail.end() || family == 1 || (family >= 3 && family <= 6) ||
        family == 9 || family == 14)
        return Mode::Train;
    if (routeType == 3 || family == 2 || family == 7) return Mode::Bus;
    return std::nullopt;
}

RailKind kindOf(int routeType) {
    const int family = routeType / 100;
    if (routeType == 2 || family == 1 || family == 3) return RailKind::MainLine;
    if (routeType == 1 || (family >= 4 && family <= 6 && routeType != 405)) return RailKind::Metro;
    return routeType == 0 || family == 9 ? RailKind::Tram : RailKind::Other;
}

/// The agencies or routes that a user asked for, and which of them have been found in the feed.
class Choice {
public:
    explicit Choice(const std::vector<std::string>& wanted) {
        for (const std::string& name : wanted) isMet_[lowerCase(name)];
    }

    /// Whether the user asked for any of these names, or made no choice at all. If `isWorthOffering`, the first name
    /// that is not empty is kept as a suggestion for the error message.
    bool takes(std::initializer_list<std::string_view> names, bool isWorthOffering) {
        bool isTaken = isMet_.empty();
        for (const std::string_view name : names) {
            if (const auto found = isMet_.find(lowerCase(name)); found != isMet_.end()) isTaken = found->second = true;
            if (!name.empty() && std::exchange(isWorthOffering, false)) offered_.emplace(name);
        }
        return isTaken;
    }

    void expectAllMet(const std::string& feed, std::string_view kind) const {
        constexpr std::size_t kMostOffered = 40;
        for (const auto& [name, isMet] : isMet_) {
            if (!isMet)
                throw InputError(feed, 0, fmt::format("it has no {} \"{}\"", kind, name),
                                 "Choose from " + listed({offered_.begin(), offered_.end()}, kMostOffered));
        }
    }

private:
    std::map<std::string, bool> isMet_;
    std::set<std::string> offered_;
};

/// Returns the names of the chosen agencies by id, and sets `timezone` to the first that the table gives.
std::map<std::string, std::string, std::less<>> readAgencies(CsvReader& csv, Choice& choice, std::string& timezone) {
    std::map<std::string, std::string, std::less<>> chosen;
    const auto id = csv.column("agency_id");
    const auto name = csv.column("agency_name");
    const auto zone = csv.column("agency_timezone");
    csv.forEachRow([&] {
        if (timezone.empty()) timezone = csv.text(zone);
        if (choice.takes({csv.text(name), csv.text(id)}, true)) chosen.emplace(csv.text(id), csv.text(name));
    });
    return chosen;
}

}  // namespace

Routes readRoutes(FeedFiles& files, const GtfsOptions& options) {
    Routes routes;
    Choice agencyChoice(options.agencies);
    std::map<std::string, std::string, std::less<>> agencies;
    if (const auto csv = files.open("agency.txt")) agencies = readAgencies(*csv, agencyChoice, routes.timezone);
    agencyChoice.expectAllMet(files.path(), "agency");
    if (agencies.size() == 1) routes.agency = agencies.begin()->second;

    Choice routeChoice(options.routes);
    const auto csv = files.require("routes.txt");
    const auto id = csv->requiredColumn("route_id");
    const auto agency = csv->column("agency_id");
    const auto shortName = csv->column("route_short_name");
    const auto longName = csv->column("route_long_name");
    const auto type = csv->requiredColumn("route_type");
    const auto colour = csv->column("route_color");
    csv->forEachRow([&] {
        const int routeType = csv->requiredInteger(type, 0, 9999);
        const std::optional<Mode> mode = modeOf(routeType);
        const auto named = agencies.find(csv->text(agency));
        const bool isAgencys = options.agencies.empty() || csv->text(agency).empty() || named != agencies.end();
        routes.byId[std::string(csv->text(id))] = {
            .shortName = std::string(csv->text(shortName)),
            .mode = mode,
            .isChosen = isAgencys && routeChoice.takes({csv->text(shortName), csv->text(id), csv->text(longName)},
                                                       mode == Mode::Train),
            .longName = std::string(csv->text(longName)),
            .agency = named != agencies.end()     ? named->second
                      : csv->text(agency).empty() ? routes.agency
                                                  : std::string(csv->text(agency)),
            .kind = kindOf(routeType),
            .colour = parseColour(csv->text(colour))};
    });
    routeChoice.expectAllMet(files.path(), "route");
    return routes;
}

}  // namespace turnback::detail::gtfs
