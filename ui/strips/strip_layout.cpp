#include "ui/strips/strip_layout.h"

#include <QFontMetricsF>

#include "engine/orders/line_words.h"
#include "engine/orders/sentences.h"
#include "ui/common/text.h"

namespace turnback::ui {
namespace {

constexpr double kStripMargin = 16;

/// The places of one side that are drawn, from the gap outwards. They are the terminus, the nearest stops, the nearest
/// stations that can turn trains, and the one that does.
std::vector<std::size_t> placesShownOn(const Network& network, const detail::LineAccount& account, std::size_t side) {
    constexpr int kNearStops = 4;
    constexpr int kNearTurningStations = 3;
    const std::size_t end = side == 0 ? 0 : account.route.size() - 1;
    std::vector<std::size_t> places;
    int stops = 0;
    int turning = 0;
    for (std::size_t place = account.gap.at(side); place != end;) {
        place = side == 0 ? place - 1 : place + 1;
        const bool isStop = account.stops[place];
        const bool isNear = isStop && stops++ < kNearStops;
        const bool isNearTurning = isStop && network[account.route[place]].canTurn && turning++ < kNearTurningStations;
        if (isNear || isNearTurning || place == end || account.route[place] == account.sides.at(side).station)
            places.push_back(place);
    }
    return places;
}

}  // namespace

std::optional<double> Strip::xOf(StationId station) const {
    const auto stop = std::ranges::find(stops, station, &Stop::station);
    return stop != stops.end() ? std::optional(stop->x) : std::nullopt;
}

const Strip::Stop& Strip::stopNearest(double x) const {
    return *std::ranges::min_element(stops, {}, [&](const Stop& stop) { return std::abs(stop.x - x); });
}

StripLayout::StripLayout(std::shared_ptr<const PlanReport> ofReport, const std::vector<detail::LineAccount>& accounts,
                         double width, const QFont& inFont, bool joinsAlike)
    : report(std::move(ofReport)), font(inFont) {
    addLines(accounts, joinsAlike);
    placeStops(width);
    addServices(width);
    stack(width);
}

void StripLayout::addLines(const std::vector<detail::LineAccount>& accounts, bool joinsAlike) {
    const Network& network = report->situation->network();
    const LineColours colours(*report->situation);
    std::map<QString, QStringList> alike;
    for (const detail::LineAccount& account : accounts) {
        const QString pattern = qt(detail::patternOf(network, account));
        if (joinsAlike && (alike[pattern] << qt(account.line)).size() > 1) continue;
        strips.push_back({account, std::nullopt, qt(account.line), colours.of(account.line), pattern,
                          qt(detail::detailsOf(network, account))});
    }
    for (Strip& strip : strips) {
        const QStringList others = alike[strip.pattern].mid(1);
        if (!others.empty()) strip.details = "and so do " + others.join(", ");
    }
}

void StripLayout::placeStops(double width) {
    constexpr std::size_t kWidestGap = 4;
    std::vector<std::array<std::vector<std::size_t>, 2>> shown;
    std::array<std::size_t, 2> slots{};
    std::size_t gapSlots = 2;
    for (const Strip& strip : strips) {
        auto& places = shown.emplace_back();
        for (std::size_t side = 0; side < 2; ++side) {
            places.at(side) = placesShownOn(report->situation->network(), *strip.account, side);
            slots.at(side) = std::max(slots.at(side), places.at(side).size());
        }
        gapSlots = std::clamp(strip.account->gap[1] - strip.account->gap[0], gapSlots, kWidestGap);
    }
    const double slot = (width - 2 * kStripMargin) / static_cast<double>(slots[0] + gapSlots + slots[1]);
    const double left = kStripMargin + slot * static_cast<double>(slots[0]);
    const double right = left + slot * static_cast<double>(gapSlots);
    for (std::size_t index = 0; index < strips.size(); ++index) {
        const detail::LineAccount& account = *strips[index].account;
        std::vector<Strip::Stop>& stops = strips[index].stops;
        const auto add = [&](std::size_t place, double x) {
            const auto stopsBetween = [&] {
                return std::count(account.stops.begin() + static_cast<std::ptrdiff_t>(stops.back().place) + 1,
                                  account.stops.begin() + static_cast<std::ptrdiff_t>(place), true);
            };
            stops.push_back({account.route[place], place, x, !stops.empty() && stopsBetween() > 0});
        };
        const auto& [before, after] = shown[index];
        for (std::size_t out = before.size(); out > 0; --out)
            add(before[out - 1], left - slot * static_cast<double>(out));
        const auto [first, last] = account.gap;
        for (std::size_t place = first; place <= last; ++place)
            add(place, std::lerp(left, right, static_cast<double>(place - first) / static_cast<double>(last - first)));
        for (std::size_t out = 1; out <= after.size(); ++out)
            add(after[out - 1], right + slot * static_cast<double>(out));
    }
}

// A service stands under the line that shows both of its ends, or else across the middle.
void StripLayout::addServices(double width) {
    const std::optional<detail::Concept>& orders = report->plan->madeFrom;
    for (std::size_t position = 0; orders && position < orders->orders.size(); ++position) {
        const detail::Order& order = orders->orders[position];
        const bool isBus = order.kind == detail::Order::Kind::Bus;
        if (!isBus && order.kind != detail::Order::Kind::Shuttle) continue;
        const auto above = std::ranges::find_if(
            strips, [&](const Strip& strip) { return strip.xOf(*order.station) && strip.xOf(*order.to); });
        const std::optional<Seconds> interval = detail::intervalOf(*report->plan, order);
        Strip strip{std::nullopt,
                    position,
                    isBus ? "Bus" : "Extra",
                    isBus ? LineColour{Theme::light().bus, Theme::dark().bus}
                          : LineColours(*report->situation).of(order.lines.front()),
                    qt(detail::sentenceOf(*report->situation, *orders, order)),
                    interval ? "every " + qt(formatSpan(*interval)) : QString(),
                    {{*order.station, 0, above != strips.end() ? *above->xOf(*order.station) : 0.3 * width},
                     {*order.to, 1, above != strips.end() ? *above->xOf(*order.to) : 0.7 * width}}};
        std::ranges::sort(strip.stops, {}, &Strip::Stop::x);
        strips.push_back(std::move(strip));
    }
}

void StripLayout::stack(double width) {
    const QFontMetricsF bold(boldFont());
    const QFontMetricsF small(smallFont());
    const auto sizeOf = [](const QFontMetricsF& metrics, const QString& text, double room) {
        return metrics.boundingRect(QRectF(0, 0, room, 1e4), Qt::TextWordWrap, text).size() + QSizeF(1, 0);
    };
    double top = 0;
    for (Strip& strip : strips) {
        const double nameWidth = QFontMetricsF(scaledFont(font, 0.88, true)).horizontalAdvance(strip.name);
        strip.badge = {8, top + 4, std::min(nameWidth + 12, width / 2.5), bold.height()};
        // Room is left at the right for the sign that opens the strip's menu.
        const double room = width - strip.badge.right() - 30;
        strip.patternBox = {QPointF(strip.badge.right() + 7, strip.badge.top()), sizeOf(bold, strip.pattern, room)};
        strip.detailsBox = {strip.patternBox.topRight() + QPointF(8, bold.ascent() - small.ascent()),
                            strip.details.isEmpty() ? QSizeF() : sizeOf(small, strip.details, room)};
        if (strip.detailsBox.right() > strip.patternBox.left() + room && !strip.details.isEmpty())
            strip.detailsBox.moveTopLeft(strip.patternBox.bottomLeft());
        strip.y = std::round(std::max(strip.patternBox.bottom(), strip.detailsBox.bottom())) + 12;
        strip.box = {QPointF(0, top), QPointF(width, strip.y + 10 + small.height())};
        top = strip.box.bottom();
    }
}

}  // namespace turnback::ui
