#include "ui/setup/typed.h"

#include <cmath>

#include "engine/base/text.h"
#include "engine/formats/table/spellings.h"
#include "engine/setup/revision.h"
#include "ui/common/text.h"

namespace turnback::ui {
namespace {

std::string rangeText(double least, double most) {
    return QString(" from %1 to %2.").arg(least, 0, 'g', 12).arg(most, 0, 'g', 12).toStdString();
}

}  // namespace

double Typed::number(double least, double most) const {
    const auto [asDecimal, asThousands, mark] = spelling::numberIn(text_);
    if (asDecimal && asThousands && mark == ',')
        throw setup::Refusal("That may be " + formatNumber(*asDecimal) + " or " + formatNumber(*asThousands) +
                             ". Type one of those.");
    const std::optional<double> value = asDecimal ? asDecimal : asThousands;
    if (!value || *value < least || *value > most) throw setup::Refusal("Give a number" + rangeText(least, most));
    return *value;
}

int Typed::whole(int least, int most) const {
    const spelling::Number number = spelling::numberIn(text_);
    const std::optional<double> value = number.asThousands ? number.asThousands : number.asDecimal;
    if (!value || *value < least || *value > most || *value != std::floor(*value))
        throw setup::Refusal("Give a whole number" + rangeText(least, most));
    return static_cast<int>(*value);
}

std::optional<int> Typed::wholeIfAny(int least, int most) const {
    return isEmpty() ? std::nullopt : std::optional(whole(least, most));
}

Seconds Typed::span() const {
    return atLeastMinutes(number(0, 1440));
}

Time Typed::time() const {
    if (const std::optional<Time> value = spelling::timeIn(text_)) return *value;
    throw setup::Refusal("Give a time such as 7:30. After midnight it goes on as 24:10.");
}

StationId Typed::station(const Network& network) const {
    if (const std::optional<StationId> exact = network.findStation(text_)) return *exact;
    const auto isMeant = [&](const std::string& name) {
        return !isEmpty() && qt(name).compare(qt(text_), Qt::CaseInsensitive) == 0;
    };
    StationPath meant;
    for (const StationId id : network.stations().ids()) {
        if (isMeant(network[id].name) || isMeant(network[id].code)) meant.push_back(id);
    }
    if (meant.size() == 1) return meant.front();
    throw setup::Refusal(meant.empty() ? "No station is called \"" + text_ + "\". Give a code or a name from Stations."
                                       : "Several stations are called \"" + text_ + "\". Give the code.");
}

}  // namespace turnback::ui
