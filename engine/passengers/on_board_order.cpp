#include "engine/passengers/on_board_order.h"

#include <algorithm>
#include <numeric>

namespace turnback::detail {
namespace {

/// Lists of numbers under keys, in one array. Each list is read once, from the front.
class Lists {
public:
    /// `fill` is called twice with a function that takes a key and a number.
    template <class Fill>
    Lists(std::size_t keys, Fill fill) : ends_(keys) {
        fill([&](std::uint32_t key, std::uint32_t /*number*/) { ++ends_[key]; });
        numbers_.resize(std::reduce(ends_.begin(), ends_.end(), std::size_t{0}));
        std::exclusive_scan(ends_.begin(), ends_.end(), ends_.begin(), 0U);
        fronts_ = ends_;
        fill([&](std::uint32_t key, std::uint32_t number) { numbers_[ends_[key]++] = number; });
    }

    [[nodiscard]] bool isRead(std::uint32_t key) const { return fronts_[key] == ends_[key]; }
    [[nodiscard]] std::uint32_t front(std::uint32_t key) const { return numbers_[fronts_[key]]; }
    std::uint32_t take(std::uint32_t key) { return numbers_[fronts_[key]++]; }

private:
    std::vector<std::uint32_t> fronts_;
    std::vector<std::uint32_t> ends_;
    std::vector<std::uint32_t> numbers_;
};

/// Returns a function that calls its argument with the first leg of each ride and the rank of the group that takes it.
auto boardingsOf(const Loader& loaded) {
    return [&loaded](auto visit) {
        for (const Loader::Share& share : loaded.shares())
            loaded.forEachRide(share.offer, [&](const LegRange& ride) { visit(ride.first, share.rank); });
    };
}

/// Does the same for the later legs of each ride, for which the group is already on board.
auto staysOf(const Loader& loaded) {
    return [&loaded](auto visit) {
        for (const Loader::Share& share : loaded.shares()) {
            loaded.forEachRide(share.offer, [&](const LegRange& ride) {
                for (LegIndex leg = ride.first + 1; leg < ride.end; ++leg) visit(leg, share.rank);
            });
        }
    };
}

std::size_t countOutOfTurn(const Loader& loaded, const std::vector<std::uint32_t>& ranks) {
    std::vector<std::uint32_t> places(ranks.size());
    for (std::uint32_t place = 0; place < ranks.size(); ++place) places[ranks[place]] = place;
    std::vector<std::uint32_t> lastOnBoard(loaded.table().legs.size());
    staysOf(loaded)(
        [&](LegIndex leg, std::uint32_t rank) { lastOnBoard[leg] = std::max(lastOnBoard[leg], places[rank]); });
    std::vector<bool> isOutOfTurn(ranks.size());
    boardingsOf(loaded)([&](LegIndex leg, std::uint32_t rank) {
        if (places[rank] < lastOnBoard[leg]) isOutOfTurn[rank] = true;
    });
    return static_cast<std::size_t>(std::count(isOutOfTurn.begin(), isOutOfTurn.end(), true));
}

}  // namespace

// This is a depth-first topological sort. The graph's arcs pass through the stops, so their number grows with the
// number of rides and not with its square. A group that is met again while it waits for others closes a cycle, and only
// that arc is dropped.
OnBoardOrder onBoardOrder(const Loader& loaded) {
    const std::size_t groups = loaded.passengers().groups().size();
    Lists onBoardAt(loaded.table().legs.size(), staysOf(loaded));
    Lists boardedBy(groups,
                    [&](auto add) { boardingsOf(loaded)([&](LegIndex leg, std::uint32_t rank) { add(rank, leg); }); });

    OnBoardOrder order;
    order.ranks.reserve(groups);
    std::vector<std::uint8_t> isMet(groups);
    std::vector<std::uint32_t> waiting;
    const auto meet = [&](std::uint32_t rank) {
        if (std::exchange(isMet[rank], 1) == 0) waiting.push_back(rank);
    };
    for (std::uint32_t next = 0; next < groups; ++next) {
        for (meet(next); !waiting.empty();) {
            const std::uint32_t rank = waiting.back();
            if (boardedBy.isRead(rank)) {
                order.ranks.push_back(rank);
                waiting.pop_back();
            } else if (const LegIndex leg = boardedBy.front(rank); onBoardAt.isRead(leg)) {
                boardedBy.take(rank);
            } else {
                meet(onBoardAt.take(leg));
            }
        }
    }
    order.cyclesBroken = countOutOfTurn(loaded, order.ranks);
    return order;
}

}  // namespace turnback::detail
