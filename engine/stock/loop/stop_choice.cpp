#include <algorithm>
#include <array>

#include "engine/base/parallel.h"
#include "engine/stock/loop/bounds.h"
#include "engine/stock/loop/extra_stops.h"

namespace turnback {

std::string_view codeOf(StopMethod method) {
    constexpr auto kCodes = std::to_array<std::string_view>({"none", "exact", "exact*", "est", "pract1", "pract2"});
    return kCodes.at(static_cast<std::size_t>(method));
}

namespace detail::stock {
namespace {

/// Works out how many minutes of passengers' delay a stop would save, by the method that the options name.
class StopJudge {
public:
    StopJudge(const StopSetting& setting, const LoopOptions& options)
        : setting_(setting), situation_(setting.situation), options_(options) {}

    [[nodiscard]] double gainOf(const ExtraStop& stop) const {
        const auto train = std::ranges::find(timetable_, stop.train, &Train::name);
        if (train == timetable_.end()) return 0;
        const std::optional<std::size_t> call = findPass(situation_, **train, stop.station);
        if (!call) return 0;
        const auto index = static_cast<std::size_t>(train - timetable_.begin());
        switch (options_.stops) {
            case StopMethod::None:
                return 0;
            case StopMethod::Exact:
            case StopMethod::ExactAtFullLength:
                return simulatedGain(stop);
            case StopMethod::Estimate:
                return estimatedGain(index, *call);
            case StopMethod::Practical1:
                return gainOfThoseLeft(**train, *call);
            case StopMethod::Practical2:
                return gainOfThoseLeft(**train, *call) -
                       setting_.simulation.flows.loads[index][*call] * inMinutes(situation_.settings().extraStop);
        }
        return 0;
    }

private:
    [[nodiscard]] double simulatedGain(const ExtraStop& stop) const {
        std::optional<Plan> stopping = withStop(situation_, setting_.bare, stop);
        if (!stopping) return 0;
        Plan plan = withCirculation(situation_, setting_.fleet, std::move(*stopping), setting_.circulated.circulation);
        if (options_.stops == StopMethod::ExactAtFullLength) {
            Train& train = *plan.find(stop.train);
            for (std::size_t leg = situation_.firstOpenCall(train); leg < train.legCount(); ++leg)
                train.calls[leg].capacity = static_cast<int>(setting_.mostRoom.at(stop.train)[leg]);
        }
        return setting_.simulation.totals.lateness.minutes - simulate(situation_, plan).totals.lateness.minutes;
    }

    [[nodiscard]] double estimatedGain(std::size_t index, std::size_t call) const {
        Train train = *timetable_[index];
        train.calls[call].stop = train.calls[call].board = train.calls[call].alight = true;
        for (std::size_t later = call; later < train.calls.size(); ++later) {
            if (later > call) train.calls[later].arrival += options_.estimatedStop;
            train.calls[later].departure += options_.estimatedStop;
        }
        Timetable timetable = timetable_;
        timetable[index] = &train;
        return setting_.simulation.totals.bound.minutes -
               delayWithRoomForAll(situation_.scenario(), timetable, setting_.simulation.prospects);
    }

    struct Service {
        std::size_t train;
        std::size_t boardCall;
        Time departure;
        Time arrival;
    };

    /// The trains that stop at both stations, by departure.
    [[nodiscard]] std::vector<Service> servicesBetween(StationId from, StationId to) const {
        std::vector<Service> services;
        for (std::size_t train = 0; train < timetable_.size(); ++train) {
            const std::vector<Call>& calls = timetable_[train]->calls;
            const auto board =
                std::ranges::find_if(calls, [&](const Call& call) { return call.station == from && call.board; });
            const auto alight =
                std::find_if(board, calls.end(), [&](const Call& call) { return call.station == to && call.alight; });
            if (alight != calls.end())
                services.push_back(
                    {train, static_cast<std::size_t>(board - calls.begin()), board->departure, alight->arrival});
        }
        std::ranges::stable_sort(services, {}, &Service::departure);
        return services;
    }

    /// The minutes saved by the passengers whom the train before left behind at `from`, if this train brings them to
    /// `to` at `arrival`. With `onlyToThere`, only those whose destination is `to` count.
    [[nodiscard]] double gainBetween(const Call& from, const Call& to, Time arrival, bool onlyToThere) const {
        const std::vector<Service> services = servicesBetween(from.station, to.station);
        const auto next = std::ranges::upper_bound(services, from.departure, {}, &Service::departure);
        if (next == services.begin() || next == services.end()) return 0;
        const Service& before = *std::prev(next);
        double passengers = 0;
        for (const auto& [index, train, leg] : setting_.simulation.turnedAway) {
            const Journey& journey = setting_.simulation.flows.journeys[index];
            if (train == before.train && leg == before.boardCall &&
                (!onlyToThere || situation_.scenario().demand[journey.demandRow].destination == to.station))
                passengers += journey.passengers;
        }
        return passengers * std::max(0.0, inMinutes(next->arrival - arrival));
    }

    [[nodiscard]] double gainOfThoseLeft(const Train& train, std::size_t call) const {
        std::size_t before = call - 1;
        std::size_t after = call + 1;
        while (before > 0 && !train.calls[before].board) --before;
        while (after < train.legCount() && !train.calls[after].alight) ++after;
        const Call& pass = train.calls[call];
        return gainBetween(train.calls[before], pass, pass.arrival, true) +
               gainBetween(pass, train.calls[after], train.calls[after].arrival + situation_.settings().extraStop,
                           false);
    }

    const StopSetting& setting_;
    const Situation& situation_;
    const LoopOptions& options_;
    Timetable timetable_ = situation_.timetable(setting_.circulated);
};

}  // namespace

std::optional<ExtraStop> chooseStop(const StopSetting& setting, const std::vector<ExtraStop>& candidates,
                                    const LoopOptions& options, const Deadline& deadline) {
    const StopJudge judge(setting, options);
    std::vector<std::pair<double, std::size_t>> losses(candidates.size());
    inParallel(candidates.size(), threadsFor(options.threads), [&](std::size_t job, std::size_t /*thread*/) {
        losses[job] = {deadline.isOver() ? 0 : -judge.gainOf(candidates[job]), job};
    });
    std::ranges::sort(losses);
    for (const auto& [loss, job] : losses) {
        if (loss < -1e-3 && withStop(setting.situation, setting.bare, candidates[job])) return candidates[job];
    }
    return std::nullopt;
}

}  // namespace detail::stock
}  // namespace turnback
