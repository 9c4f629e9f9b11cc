#include "engine/orders/turning.h"

#include "engine/dispatch/short_turning.h"
#include "engine/rules/units.h"

namespace turnback::detail {
namespace {

/// An hourly line's set may have to stand for just over an hour.
constexpr Seconds kLongestStandForOwnLine = minutes(75);
constexpr Seconds kLongestStandForOtherLine = minutes(20);

class Turning {
public:
    Turning(const Situation& situation, OrderBook& book, Treatment& treatment, Plan& plan)
        : situation_(situation), book_(book), treatment_(treatment), plan_(plan) {}

    void run() {
        listSetsThatStand();
        listEndings();
        // A train that is taken over may end at a second gap, so the list grows meanwhile.
        for (std::size_t taken = 0; taken < sets_.size();) {
            takeOver(FreeSet(sets_[taken++]));
            listEndings();
        }
        for (const Order& order : book_.all()) {
            if (order.kind == Order::Kind::Reserve) useReserves(order);
        }
    }

private:
    struct FreeSet {
        Time arrival;
        std::string train;
        Seconds lateness{};
    };

    void add(const Train& ended, const Order& order) {
        book_.follow(order);
        sets_.push_back({ended.calls.back().arrival, ended.name, order.span.value_or(kUsualLatenessOfTurn)});
    }

    /// When the day is planned again, some sets have been waiting since before.
    void listSetsThatStand() {
        for (const Train& piece : plan_.trains) {
            const Train* before = situation_.inForce().find(piece.name);
            if (before == nullptr || piece.isExtra() || piece.calls.empty() || !situation_.endsShort(piece) ||
                piece.calls.back().arrival >= situation_.now() || piece.calls != before->calls ||
                piece.calls.back().arrival + kLongestStandForOwnLine < situation_.now() ||
                plan_.formedBy(piece) != nullptr)
                continue;
            if (const Order* order = book_.find(Order::Kind::Turn, piece)) add(piece, *order);
        }
    }

    void listEndings() {
        const auto known = std::ssize(sets_);
        for (const Treatment::Ending& ending : treatment_.takeEndings()) {
            const Order* order = treatment_.turnOrderFor(ending);
            if (order != nullptr && std::ranges::count(sets_, ending.train, &FreeSet::train) == 0)
                add(*plan_.find(ending.train), *order);
        }
        std::stable_sort(sets_.begin() + (std::exchange(isSorted_, true) ? known : 0), sets_.end(),
                         [](const FreeSet& a, const FreeSet& b) { return a.arrival < b.arrival; });
    }

    /// Whether the train has been cut before this call because of a disruption, and could run on from here.
    [[nodiscard]] bool isOrphanAt(const PlannedCall& at) const {
        const Train& planned = situation_.scenario().trains[at.train];
        if (at.call == 0 || at.call == planned.legCount() || situation_.isHindered(planned, at.call) ||
            treatment_.isCancelledOutright(at.train))
            return false;
        std::optional<std::uint32_t> reached;
        for (const Train& piece : plan_.trains) {
            if (piece.original == at.train)
                reached = std::max(reached.value_or(0), piece.calls.empty() ? 0 : *piece.calls.back().plannedCall);
        }
        for (std::uint32_t leg = reached.value_or(at.call); leg < at.call; ++leg) {
            if (situation_.isDisrupted(situation_.linkOf(planned, leg), planned.calls[leg].departure)) return true;
        }
        return false;
    }

    bool runOnFrom(const PlannedCall& at, const std::string& unit) {
        const Call& call = situation_.scenario().trains[at.train].calls[at.call];
        const Train* piece = restart(situation_, plan_, {at.train, at.call, call.station, call.departure}, unit);
        if (piece != nullptr) treatment_.treat(std::string(piece->name));
        return piece != nullptr;
    }

    /// The first set to come in forms the first train of its pool that goes back, which frees the platform soonest.
    void takeOver(const FreeSet& set) {
        const Train& unit = *plan_.find(set.train);
        const Time ready = std::max(situation_.now(), set.arrival + situation_.settings().turn);
        const StationId back = unit.calls[unit.legCount() - 1].station;
        for (const PlannedCall& at : situation_.stabling().callsAt(unit.calls.back().station)) {
            const Train& other = situation_.scenario().trains[at.train];
            const Time departure = other.calls[at.call].departure;
            const Time latest = ready + (other.line == unit.line ? kLongestStandForOwnLine : kLongestStandForOtherLine);
            if (departure + set.lateness < ready || departure > latest || at.call == other.legCount() ||
                other.calls[at.call + 1].station != back ||
                situation_.pools().of(other) != situation_.pools().of(unit) || !isOrphanAt(at))
                continue;
            runOnFrom(at, set.train);
            return;
        }
    }

    void useReserves(const Order& order) {
        const Time ready = situation_.now() + situation_.settings().trainLead;
        int left = order.count;
        for (const PlannedCall& at : situation_.stabling().callsAt(*order.station)) {
            const Train& train = situation_.scenario().trains[at.train];
            if (left == 0 || train.calls[at.call].departure + kUsualLatenessOfTurn < ready ||
                addressOf(situation_, order, train) == Address::None || !isOrphanAt(at))
                continue;
            const Plan before = plan_;
            if (runOnFrom(at, "") && hasReserveUnitsFor(situation_, plan_)) {
                book_.follow(order);
                --left;
            } else {
                plan_ = before;
            }
        }
    }

    const Situation& situation_;
    OrderBook& book_;
    Treatment& treatment_;
    Plan& plan_;
    std::vector<FreeSet> sets_;
    bool isSorted_ = false;
};

}  // namespace

void turnSets(const Situation& situation, OrderBook& book, Treatment& treatment, Plan& plan) {
    Turning(situation, book, treatment, plan).run();
}

}  // namespace turnback::detail
