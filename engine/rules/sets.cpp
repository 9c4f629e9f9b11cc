#include "engine/rules/sets.h"

#include <algorithm>
#include <map>
#include <tuple>

#include <fmt/format.h>

#include "engine/rules/inspection.h"

namespace turnback::detail {
namespace {

/// A set that becomes ready at a station, or is taken from there by a planned working.
struct SetMove {
    PoolId pool;
    Time time;
    bool takes = false;
    const Train* train = nullptr;
};

/// Sorts the moves by pool and time, and calls `lacks` for each working that finds no set.
template <class Lacks>
void followStock(const Situation& situation, StationId station, std::vector<SetMove>& moves, Lacks lacks) {
    std::ranges::sort(moves, {}, [](const SetMove& m) { return std::tie(m.pool, m.time, m.takes, m.train->name); });
    std::optional<PoolId> pool;
    int stock = 0;
    for (const SetMove& move : moves) {
        if (std::exchange(pool, move.pool) != move.pool)
            stock = situation.stabling().allocationOf(station, move.pool).morning;
        if (!move.takes) {
            ++stock;
        } else if (stock > 0 || !lacks(move)) {
            --stock;
        }
    }
}

void inspectStockAt(Inspection& inspection, StationId station) {
    const Situation& situation = inspection.situation;
    const StationCalls& calls = inspection.stationCalls();
    std::vector<SetMove> moves;
    std::vector<SetMove> past;
    calls.forEachAt(station, [&](const Train& train, std::size_t call) {
        const bool takes = call == 0;
        if (takes ? !train.formedFrom.empty() || train.isReserve()
                  : call < train.legCount() || calls.formedBy(train) != nullptr)
            return;
        SetMove move{situation.pools().of(train), takes ? train.calls[0].departure : train.calls[call].arrival, takes,
                     &train};
        if (move.time < situation.now()) past.push_back(move);
        if (!takes) move.time += restAfter(situation, train);
        moves.push_back(move);
    });
    // What has run shows that a set was there, however short its layover was.
    followStock(situation, station, past, [&](const SetMove& move) {
        inspection.report(Rule::Sets, *move.train, 0,
                          fmt::format("has already left {} with a set that the plan uses for another train",
                                      inspection.stationAt(*move.train, 0)));
        return true;
    });
    followStock(situation, station, moves, [&](const SetMove& move) {
        if (move.time < situation.now()) return false;
        inspection.report(
            Rule::Sets, *move.train, 0,
            fmt::format("has no set at {} at {}", inspection.stationAt(*move.train, 0), formatTime(move.time)));
        return true;
    });
}

}  // namespace

void inspectSets(Inspection& inspection) {
    const Situation& situation = inspection.situation;
    const Pools& pools = situation.pools();
    for (const Train& train : inspection.plan.trains) {
        const Train* unit = inspection.stationCalls().unitOf(train);
        if (unit == nullptr || train.isBus() || train.calls.front().departure < situation.now() ||
            pools.of(*unit) == pools.of(train))
            continue;
        inspection.report(Rule::Sets, train, 0,
                          fmt::format("needs a set of the pool {}, but {} is of the pool {}",
                                      pools.nameOf(pools.of(train)), unit->name, pools.nameOf(pools.of(*unit))));
    }
    for (const StationId station : inspection.stationCalls().changedStations()) {
        if (!situation.stabling().allocationsAt(station).empty()) inspectStockAt(inspection, station);
    }
}

std::vector<NightImbalance> nightImbalancesOf(const Situation& situation, const Plan& plan) {
    std::map<std::pair<PoolId, StationId>, int> surplus;
    const auto count = [&](const Train& train, int sign) {
        if (train.isBus() || train.calls.empty()) return;
        surplus[{situation.pools().of(train), train.calls.front().station}] -= sign;
        surplus[{situation.pools().of(train), train.calls.back().station}] += sign;
    };
    IdVector<TrainId, bool> isReplaced(situation.scenario().trains.size());
    for (const Train& train : plan.trains) {
        count(train, 1);
        if (!train.original || isReplaced[*train.original]) continue;
        isReplaced[*train.original] = true;
        count(situation.originalOf(train), -1);
    }
    std::vector<NightImbalance> imbalances;
    for (const auto& [place, sets] : surplus) {
        if (sets != 0) imbalances.push_back({place.second, place.first, sets});
    }
    return imbalances;
}

std::string describe(const Situation& situation, const std::vector<NightImbalance>& imbalances) {
    std::map<PoolId, std::vector<std::string>> byPool;
    for (const auto& [station, pool, sets] : imbalances) {
        std::vector<std::string>& parts = byPool[pool];
        const std::string_view noun = std::abs(sets) == 1 ? " set" : " sets";
        parts.push_back(fmt::format("{}{} too {} at {}", std::abs(sets), parts.empty() ? noun : "",
                                    sets > 0 ? "many" : "few", situation.network()[station].label()));
    }
    std::vector<std::string> clauses;
    for (const auto& [pool, parts] : byPool) {
        const std::span<const std::string> allButLast(parts.data(), parts.size() - 1);
        clauses.push_back(fmt::format("{} has {}{}{}", situation.pools().nameOf(pool), fmt::join(allButLast, ", "),
                                      allButLast.empty() ? "" : " and ", parts.back()));
    }
    return clauses.empty() ? "" : fmt::format("At night, {}.", fmt::join(clauses, "; "));
}

}  // namespace turnback::detail
