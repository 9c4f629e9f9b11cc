#include "engine/playbook/playbook.h"

#include <algorithm>

#include <fmt/format.h>

namespace turnback {
namespace {

auto keyOf(const Disruption& blockage) {
    return std::tuple(blockage.link, blockage.start, blockage.end, blockage.tracksLeft);
}

auto keyOfCase(const CasePointer& prepared) {
    return keyOf(prepared->blockage);
}

/// FNV-1a over the values' text.
class Fingerprint {
public:
    template <class... Values>
    void add(const Values&... values) {
        (addText(fmt::to_string(values)), ...);
    }
    [[nodiscard]] std::string text() const { return fmt::format("x{:016x}", hash_); }

private:
    void addText(const std::string& text) {
        for (const char letter : text + '\n') hash_ = (hash_ ^ static_cast<unsigned char>(letter)) * 0x100000001b3U;
    }

    std::uint64_t hash_ = 0xcbf29ce484222325U;
};

}  // namespace

void Playbook::add(CasePointer prepared) {
    const auto place = std::ranges::lower_bound(cases_, keyOfCase(prepared), {}, keyOfCase);
    if (place != cases_.end() && (*place)->blockage == prepared->blockage) {
        if (prepared->isSolved() || !(*place)->isSolved()) *place = std::move(prepared);
    } else {
        cases_.insert(place, std::move(prepared));
    }
}

CasePointer Playbook::find(const Disruption& blockage) const {
    const auto place = std::ranges::lower_bound(cases_, keyOf(blockage), {}, keyOfCase);
    return place != cases_.end() && (*place)->blockage == blockage ? *place : nullptr;
}

CasePointer Playbook::nearest(const Disruption& blockage) const {
    const auto distance = [&](const Disruption& other) {
        return std::pair(
            std::abs(other.tracksLeft - blockage.tracksLeft),
            abs(other.start - blockage.start) + abs((other.end - other.start) - (blockage.end - blockage.start)));
    };
    CasePointer best;
    for (const CasePointer& prepared : cases_) {
        const Disruption& other = prepared->blockage;
        const bool suits = prepared->isSolved() && prepared->trains > 0 && other.link == blockage.link &&
                           (other.tracksLeft == 0) == (blockage.tracksLeft == 0);
        if (suits && (!best || distance(other) < distance(best->blockage))) best = prepared;
    }
    return best;
}

std::vector<CasePointer> Playbook::ranking() const {
    std::vector<CasePointer> worst;
    for (const CasePointer& prepared : cases_) {
        if (!prepared->isSolved()) continue;
        if (worst.empty() || worst.back()->blockage.link != prepared->blockage.link) worst.push_back(prepared);
        if (prepared->remainingCost() > worst.back()->remainingCost()) worst.back() = prepared;
    }
    std::ranges::stable_sort(worst, std::greater(), &PreparedCase::remainingCost);
    return worst;
}

bool Playbook::operator==(const Playbook& other) const {
    return std::ranges::equal(cases_, other.cases_,
                              [](const CasePointer& a, const CasePointer& b) { return *a == *b; });
}

std::string fingerprintOf(const Scenario& scenario) {
    Fingerprint print;
    for (const Station& station : scenario.network.stations())
        print.add(station.platforms.value_or(-1), station.canTurn, station.yard,
                  station.transferTime.value_or(Seconds(-1)).count());
    for (const Link& link : scenario.network.links())
        print.add(link.from.index(), link.to.index(), link.kilometres, link.runningTime.count(), link.tracks);
    for (const Train& train : scenario.trains) {
        print.add(train.name, train.line, train.capacity, train.isBus());
        for (const Call& call : train.calls)
            print.add(call.station.index(), secondsOf(call.arrival), secondsOf(call.departure), call.stop, call.board,
                      call.alight, int{call.track});
    }
    for (const DemandRow& row : scenario.demand)
        print.add(row.origin.index(), row.destination.index(), secondsOf(row.desiredDeparture), row.passengers);
    // Settings at their defaults are left out, so that a setting added by a later release does not outdate any case.
    for (const SettingKey& setting : settingKeys()) {
        if (setting.read(scenario.settings) != setting.read({}))
            print.add(setting.key, setting.read(scenario.settings).value_or(-1));
    }
    print.add(codeOf(scenario.settings.priorityRule));
    if (scenario.settings.foresight) print.add(std::string_view("foresight"));
    return print.text();
}

Situation situationOfCase(Scenario scenario, const Disruption& blockage) {
    scenario.disruptions = {blockage};
    scenario.settings.now.reset();
    return Situation(std::move(scenario));
}

}  // namespace turnback
