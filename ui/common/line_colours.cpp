#include "ui/common/line_colours.h"

#include <cmath>

namespace turnback::ui {
namespace {

double brightnessOf(const QColor& colour) {
    return 0.299 * colour.redF() + 0.587 * colour.greenF() + 0.114 * colour.blueF();
}

/// The square of a distance that weighs red, green and blue roughly as the eye does.
int unlikenessOf(QRgb a, QRgb b) {
    const auto square = [](int value) { return value * value; };
    return 3 * square(qRed(a) - qRed(b)) + 4 * square(qGreen(a) - qGreen(b)) + 2 * square(qBlue(a) - qBlue(b));
}

/// Keeps the hue, but makes a pale colour show on white and a deep one on black.
LineColour legible(const QColor& colour) {
    LineColour result{colour, colour.toHsl()};
    while (brightnessOf(result.onLight) > 0.7) result.onLight = result.onLight.darker(106);
    while (brightnessOf(result.onDark) < 0.42) {
        result.onDark.setHsl(result.onDark.hslHue(), result.onDark.hslSaturation(), result.onDark.lightness() + 8);
    }
    return result;
}

std::vector<std::string_view> linesByPrecedence(const Situation& situation) {
    std::map<std::string_view, int> crossings;
    for (const Train& train : situation.scenario().trains) crossings.try_emplace(train.line);
    for (const Disruption& disruption : situation.scenario().disruptions) {
        for (const PlannedLeg& leg : situation.plannedLegsOn(disruption.link))
            ++crossings[situation.scenario().trains[leg.train].line];
    }
    std::vector<std::string_view> lines;
    lines.reserve(crossings.size());
    for (const auto& [line, count] : crossings) lines.push_back(line);
    std::ranges::stable_sort(lines, std::greater(), [&](std::string_view line) { return crossings[line]; });
    return lines;
}

/// Colours to give out, each with how unlike it is to the nearest that has been taken.
class ColourStock {
public:
    explicit ColourStock(std::size_t lines) {
        for (std::size_t index = 0; index < kThemeColours; ++index)
            colours_.push_back(Theme::light().category(index).rgb());
        for (std::size_t index = 0; index < lines + 120; ++index) {
            const auto spread = [&](double step) {
                return static_cast<float>(std::fmod(static_cast<double>(index) * step, 1));
            };
            const QColor colour =
                QColor::fromHslF(spread(0.618034), 0.45F + 0.45F * spread(0.414214), 0.26F + 0.34F * spread(0.732051));
            colours_.push_back(legible(colour).onLight.rgb());
        }
        room_.assign(colours_.size(), std::numeric_limits<int>::max());
    }

    [[nodiscard]] bool isTaken(QRgb colour) const {
        return std::ranges::any_of(taken_, [&](QRgb other) { return unlikenessOf(colour, other) < kAlike; });
    }
    void take(QRgb colour) {
        taken_.push_back(colour);
        for (std::size_t index = 0; index < colours_.size(); ++index)
            room_[index] = std::min(room_[index], unlikenessOf(colours_[index], colour));
    }
    /// The theme's own colours come first, since colour-blind eyes can tell them apart.
    [[nodiscard]] QRgb freest() const {
        const auto own =
            std::find_if(room_.begin(), room_.begin() + kThemeColours, [](int room) { return room >= 3 * kAlike; });
        const auto best = own != room_.begin() + kThemeColours ? own : std::ranges::max_element(room_);
        return colours_[static_cast<std::size_t>(best - room_.begin())];
    }

private:
    static constexpr std::size_t kThemeColours = 9;
    static constexpr int kAlike = 4000;

    std::vector<QRgb> colours_;
    std::vector<int> room_;
    std::vector<QRgb> taken_;
};

}  // namespace

LineColours::LineColours(const Situation& situation) {
    const std::vector<std::string_view> lines = linesByPrecedence(situation);
    const auto& given = situation.scenario().lineColours;
    ColourStock stock(lines.size());
    for (const std::string_view line : lines) {
        const auto own = given.find(line);
        if (own == given.end()) continue;
        const LineColour colour = legible(QColor(own->second));
        if (stock.isTaken(colour.onLight.rgb())) continue;
        stock.take(colour.onLight.rgb());
        colours_.emplace(line, colour);
    }
    for (const std::string_view line : lines) {
        if (colours_.contains(line)) continue;
        const QRgb colour = stock.freest();
        stock.take(colour);
        colours_.emplace(line, legible(QColor(colour)));
    }
}

LineColour LineColours::of(std::string_view line) const {
    const auto found = colours_.find(line);
    return found != colours_.end() ? found->second : LineColour();
}

QColor inkOn(const QColor& colour) {
    return brightnessOf(colour) > 0.55 ? QColor(Qt::black) : QColor(Qt::white);
}

}  // namespace turnback::ui
