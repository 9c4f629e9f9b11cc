#include "engine/dispatch/wording.h"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include <fmt/format.h>

#include "engine/dispatch/waits.h"

namespace turnback {
namespace {

struct KindWords {
    std::string_view name;
    std::string_view one;
    std::string_view many;
};

constexpr std::array<KindWords, 13> kKindWords{{
    {"cancel", "cancelled", "cancelled"},
    {"end short", "ended short", "ended short"},
    {"turn", "turned", "turned"},
    {"reserve", "reserve unit", "reserve units"},
    {"hold", "held", "held"},
    {"knock-on", "with knock-on", "with knock-on"},
    {"divert", "diverted", "diverted"},
    {"extra stop", "with extra stops", "with extra stops"},
    {"extra train", "extra train", "extra trains"},
    {"bus", "bus", "buses"},
    {"single line", "", ""},
    {"no unit", "without a unit", "without a unit"},
    {"empty run", "empty run", "empty runs"},
}};

/// Nobody needs to be told of a train that loses less time than this behind another.
constexpr Seconds kLeastNotableLoss{10};

class Writer {
public:
    Writer(const Situation& situation, const Plan& plan) : situation_(situation), plan_(plan) {}

    std::vector<Measure> write() {
        for (const Disruption& disruption : situation_.scenario().disruptions) writeSingleLine(disruption);
        std::optional<TrainId> previous;
        for (const Train& train : plan_.trains) {
            if (train.original && std::exchange(previous, train.original) != train.original) writeCancelledStart(train);
            if (train.calls.empty()) continue;
            if (train.isExtraBus()) {
                writeBus(train);
            } else if (train.isEmptyRun()) {
                writeEmptyRun(train);
            } else if (train.isExtra()) {
                writeExtraTrain(train);
            } else {
                writePiece(train);
            }
            writeEnd(train);
            writeMissingUnits(train);
        }
        writeWaits();
        std::ranges::stable_sort(measures_, {}, &Measure::time);
        return std::move(measures_);
    }

private:
    [[nodiscard]] const std::string& at(const Call& call) const { return situation_.network()[call.station].label(); }

    void add(MeasureKind kind, Time time, const Train& train, std::size_t call, std::string text) {
        measures_.push_back({kind, time, train.calls[call].station, train.name, call, std::move(text)});
    }

    void writeSingleLine(const Disruption& disruption) {
        const Link& link = situation_.network()[disruption.link];
        if (disruption.tracksLeft != 1 || link.tracks < 2) return;
        measures_.push_back({MeasureKind::SingleLine, disruption.start, link.from, "", 0,
                             fmt::format("Work {} as a single line in both directions until {}",
                                         situation_.network().label(link.from, link.to), formatTime(disruption.end))});
    }

    void writeCancelledStart(const Train& firstPiece) {
        const Train& planned = situation_.originalOf(firstPiece);
        const auto running = std::ranges::find_if(
            plan_.trains, [&](const Train& t) { return t.original == planned.original && !t.calls.empty(); });
        if (running != plan_.trains.end() && running->calls.front().plannedCall == 0U) return;
        const Call& start = planned.calls.front();
        const std::string text =
            running == plan_.trains.end()
                ? fmt::format("Cancel {}, {} to {}", situation_.label(planned), at(start), at(planned.calls.back()))
                : fmt::format("Cancel {} from {} as far as {}", situation_.label(planned), at(start),
                              at(running->calls.front()));
        measures_.push_back({MeasureKind::Cancel, start.departure, start.station, firstPiece.name, 0, text});
    }

    void writeMissingUnits(const Train& train) {
        for (std::size_t first = 0; first < train.legCount(); ++first) {
            if (train.calls[first].capacity != 0) continue;
            std::size_t last = first + 1;
            while (last < train.legCount() && train.calls[last].capacity == 0) ++last;
            add(MeasureKind::NoUnit, train.calls[first].departure, train, first,
                fmt::format("No unit for {} from {} to {}", situation_.label(train), at(train.calls[first]),
                            at(train.calls[last])));
            first = last;
        }
    }

    void writePiece(const Train& piece) {
        const std::string name = situation_.label(piece);
        if (const Train* unit =
                plan_.find(piece.formedFrom) == nullptr ? situation_.findPlanned(piece.formedFrom) : nullptr)
            add(MeasureKind::Turn, piece.calls.front().departure, piece, 0,
                fmt::format("Start {} at {} with the set of {}", name, at(piece.calls.front()),
                            situation_.label(*unit)));
        if (piece.isReserve()) {
            add(MeasureKind::Reserve, piece.calls.front().departure, piece, 0,
                fmt::format("Start {} at {} with a reserve unit", name, at(piece.calls.front())));
        }
        for (std::size_t index = 0; index < piece.legCount(); ++index) {
            const Call& call = piece.calls[index];
            const Call* planned = situation_.plannedCallOf(piece, index);
            if (planned != nullptr && index > 0 && call.stop && !planned->stop) {
                add(MeasureKind::ExtraStop, call.arrival, piece, index,
                    fmt::format("Stop {} additionally at {}", name, at(call)));
            }
            if (planned != nullptr && !piece.keepsPlannedLeg(index)) writeDetour(piece, index);
        }
    }

    [[nodiscard]] std::string reasonFor(const Wait& wait) const {
        const std::string other = wait.other != nullptr ? situation_.label(*wait.other) : "";
        switch (wait.cause) {
            case Wait::Cause::Blockage:
                return ", for the line to clear";
            case Wait::Cause::OpposingTrain:
                return ", to cross " + other;
            case Wait::Cause::TrainAhead:
                return ", to follow " + other;
            case Wait::Cause::Platform:
                return ", for a platform at " + at(wait.train->calls[wait.call + 1]);
            case Wait::Cause::Connection:
                return ", for passengers from " + other;
            case Wait::Cause::Set:
            case Wait::Cause::Choice:
                break;
        }
        return "";
    }

    void writeWait(const Wait& wait) {
        const Train& train = *wait.train;
        const Call& call = train.calls[wait.call];
        add(MeasureKind::Hold, wait.from, train, wait.call,
            wait.onTheLine ? fmt::format("Slow {} by {} from {} to {}{}", situation_.label(train),
                                         formatSpan(wait.lost), at(call), at(train.calls[wait.call + 1]),
                                         wait.cause == Wait::Cause::Platform ? ", until a platform is free" : "")
                           : fmt::format("Hold {} at {} for {}, until {}{}", situation_.label(train), at(call),
                                         formatSpan(wait.lost), formatTime(call.departure), reasonFor(wait)));
    }

    /// Short waits behind other trains are enforced by the signals and need no action from staff, so all those of one
    /// train are reported as a single measure.
    void writeKnockOn(std::span<const Wait> waits) {
        const Train& train = *waits.front().train;
        Seconds lost{};
        for (const Wait& wait : waits) lost += wait.lost;
        if (lost < kLeastNotableLoss) return;
        const bool behindOne =
            std::ranges::all_of(waits, [&](const Wait& wait) { return wait.other == waits.front().other; });
        add(MeasureKind::KnockOn, waits.front().from, train, waits.front().call,
            fmt::format("Expect {} to lose {} behind {} from {} to {}", situation_.label(train), formatSpan(lost),
                        behindOne ? situation_.label(*waits.front().other) : "other trains",
                        at(train.calls[waits.front().call]), at(train.calls[waits.back().call + 1])));
    }

    void writeWaits() {
        constexpr Seconds kLongestKnockOn = minutes(3);
        std::map<const Train*, std::vector<Wait>> knockOn;
        for (const Wait& wait : waitsOf(situation_, plan_)) {
            // The measure for the turn already says when the formed train leaves.
            if (wait.call == 0 && !wait.onTheLine && !wait.train->formedFrom.empty()) continue;
            // A bus's layover is part of its shuttle.
            if (wait.train->isExtraBus() && wait.call > 0 &&
                wait.train->calls[wait.call - 1].station == wait.train->calls[wait.call + 1].station)
                continue;
            if (wait.train->isEmptyRun() || (wait.cause == Wait::Cause::Platform && wait.lost < kLeastNotableLoss))
                continue;
            if (wait.cause == Wait::Cause::Set) {
                add(MeasureKind::KnockOn, wait.from, *wait.train, 0,
                    fmt::format("Expect {} to leave {} {} late, with the set of {}", situation_.label(*wait.train),
                                at(wait.train->calls.front()), formatSpan(wait.lost), situation_.label(*wait.other)));
            } else if (wait.cause == Wait::Cause::TrainAhead && (wait.onTheLine || wait.lost <= kLongestKnockOn)) {
                knockOn[wait.train].push_back(wait);
            } else {
                writeWait(wait);
            }
        }
        for (const auto& [train, waits] : knockOn) writeKnockOn(waits);
    }

    void writeDetour(const Train& piece, std::size_t leave) {
        std::vector<std::string_view> via;
        std::vector<std::string_view> stops;
        std::size_t rejoin = leave + 1;
        for (; !piece.calls[rejoin].plannedCall; ++rejoin) {
            via.push_back(at(piece.calls[rejoin]));
            if (piece.calls[rejoin].stop) stops.push_back(via.back());
        }
        std::string text = fmt::format(
            "Divert {} from {} to {} {}", situation_.label(piece), at(piece.calls[leave]), at(piece.calls[rejoin]),
            via.empty() ? "by the direct line" : fmt::format("via {}", fmt::join(via, ", ")));
        if (!stops.empty())
            text += stops == via ? ", stopping there" : fmt::format(", stopping at {}", fmt::join(stops, ", "));
        const Seconds late = piece.calls[rejoin].arrival - situation_.plannedCallOf(piece, rejoin)->arrival;
        if (late > Seconds(0)) text += fmt::format("; it arrives {} late", formatSpan(late));
        add(MeasureKind::Divert, piece.calls[leave].departure, piece, leave, text);
    }

    void writeEnd(const Train& train) {
        const Call& last = train.calls.back();
        if (const Train* formed = plan_.formedBy(train); formed != nullptr && !formed->isEmptyRun()) {
            const Call& start = formed->calls.front();
            const std::string& number = formed->original ? situation_.originalOf(*formed).name : formed->name;
            std::string text = fmt::format("Turn {} at {}; it forms {} at {}", situation_.label(train), at(last),
                                           formed->line == train.line ? number : situation_.label(*formed),
                                           formatTime(start.departure));
            const Call* planned = situation_.plannedCallOf(*formed, 0);
            if (planned != nullptr && start.departure > planned->departure)
                text += fmt::format(", {} late", formatSpan(start.departure - planned->departure));
            add(MeasureKind::Turn, last.arrival, train, train.legCount(), text);
        } else if (train.original && situation_.endsShort(train)) {
            add(MeasureKind::EndShort, last.arrival, train, train.legCount(),
                fmt::format("End {} at {}", situation_.label(train), at(last)));
        }
    }

    void writeExtraTrain(const Train& extra) {
        add(MeasureKind::ExtraTrain, extra.calls.front().departure, extra, 0,
            fmt::format("Run {} from {} to {} with {}", situation_.label(extra), at(extra.calls.front()),
                        at(extra.calls.back()), extra.isReserve() ? "a reserve unit" : "the turned unit"));
    }

    void writeEmptyRun(const Train& run) {
        const Train* unit = situation_.findRunning(plan_, run.formedFrom);
        add(MeasureKind::EmptyRun, run.calls.front().departure, run, 0,
            fmt::format("Send {} empty from {} to {}, as {}",
                        unit != nullptr ? "the set of " + situation_.label(*unit) : "a reserve", at(run.calls.front()),
                        at(run.calls.back()), run.name));
    }

    void writeBus(const Train& bus) {
        std::vector<std::size_t> turns;
        for (std::size_t call = 1; call < bus.legCount(); ++call) {
            if (bus.calls[call - 1].station == bus.calls[call + 1].station) turns.push_back(call);
        }
        const Call& start = bus.calls.front();
        add(MeasureKind::Bus, start.departure, bus, 0,
            turns.empty()
                ? fmt::format("Run {} from {} to {}", bus.name, at(start), at(bus.calls.back()))
                : fmt::format("Shuttle {} between {} and {}: {} trips, until {}", bus.name, at(start),
                              at(bus.calls[turns.front()]), turns.size() + 1, formatTime(bus.calls.back().arrival)));
    }

    const Situation& situation_;
    const Plan& plan_;
    std::vector<Measure> measures_;
};

}  // namespace

std::string_view nameOf(MeasureKind kind) {
    return kKindWords.at(static_cast<std::size_t>(kind)).name;
}

std::vector<Measure> measuresOf(const Situation& situation, const Plan& plan) {
    return Writer(situation, plan).write();
}

int countTrains(const std::vector<Measure>& measures, MeasureKind kind) {
    std::set<std::string_view> trains;
    for (const Measure& measure : measures) {
        if (measure.kind == kind && !measure.train.empty()) trains.insert(measure.train);
    }
    return static_cast<int>(trains.size());
}

std::string summarise(const std::vector<Measure>& measures) {
    using enum MeasureKind;
    std::vector<std::string> parts;
    for (const MeasureKind kind :
         {NoUnit, Turn, Divert, Hold, EndShort, Cancel, ExtraStop, Reserve, ExtraTrain, Bus, EmptyRun, KnockOn}) {
        const KindWords& words = kKindWords.at(static_cast<std::size_t>(kind));
        if (const int count = countTrains(measures, kind); count > 0)
            parts.push_back(fmt::format("{} {}", count, count == 1 ? words.one : words.many));
    }
    return parts.empty() ? "No change" : fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace turnback
