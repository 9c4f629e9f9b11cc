#include <fmt/core.h>

#include "engine/rules/inspection.h"

namespace turnback::detail {

void inspectBlockage(Inspection& inspection) {
    const Situation& situation = inspection.situation;
    inspection.forEachUnusualLeg([&](const Train& train, std::size_t leg, LinkId link) {
        const Time departure = train.calls[leg].departure;
        if (departure < situation.now() || situation.openTracks(link, departure) > 0) return;
        const std::string why = situation.network()[link].tracks == 0
                                    ? "a road"
                                    : "blocked until " + formatTime(situation.reopening(link, departure));
        inspection
            .report(Rule::Blockage, train, leg,
                    fmt::format("leaves at {} onto {}, which is {}", formatTime(departure),
                                inspection.lineAt(train, leg), why))
            .link = link;
    });
}

}  // namespace turnback::detail
