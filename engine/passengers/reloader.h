#pragma once

#include <vector>

#include "engine/passengers/assignment.h"
#include "engine/passengers/router.h"

namespace turnback::detail {

/// An incremental `Loader`: it gives exactly the same result, but starts from the result for the previous timetable.
///
/// It first updates the cost bounds, and with them the first choices that the changed trains affect. It then goes
/// through the groups in priority order. A group's choice depends only on which legs are full when its turn comes. So
/// it chooses again only if its first choice has changed, if its train is gone or no longer has room for it, or if it
/// was refused and a leg that it might use has newly got room. All other groups keep their journeys.
///
/// A train whose passengers change is *reopened*: all groups of lower priority are taken off it, and board again when
/// their turn comes. The trains of those who are under way are always reopened, since the places that they keep make
/// legs fill and empty out of turn. If much of the timetable has changed, the reloader starts afresh instead.
class Reloader {
public:
    /// The arguments are those of a `Loader`, but the priority order must not change.
    Reloader(const Scenario& scenario, const PriorityList& passengers, const UsualJourneys* usual = nullptr);

    PassengerTotals load(const Timetable& timetable);
    [[nodiscard]] const CostSum& sum() const { return sum_; }
    /// The passengers on each leg of the train at this position. `timetable` must be the one that was loaded last.
    [[nodiscard]] std::vector<double> loadsOf(const Timetable& timetable, std::size_t train) const;

private:
    using Rank = std::uint32_t;

    struct Share {
        Offer offer;
        Headcount size;
    };
    struct Rider {
        Rank rank;
        LegRange ride;
        Headcount size;
    };
    /// Records that the group at `rank` took the last place on `leg`.
    struct Filling {
        Rank rank;
        LegIndex leg;
    };
    /// One bit for each rank.
    class RankSet {
    public:
        static constexpr Rank kWordBits = 64;

        void reset(std::size_t count) { words_.assign(count / kWordBits + 1, 0); }
        void insert(Rank rank) { words_[rank / kWordBits] |= bitOf(rank); }
        void erase(Rank rank) { words_[rank / kWordBits] &= ~bitOf(rank); }
        [[nodiscard]] bool contains(Rank rank) const { return (words_[rank / kWordBits] & bitOf(rank)) != 0; }
        [[nodiscard]] std::uint64_t wordFrom(Rank rank) const { return words_[rank / kWordBits] >> (rank % kWordBits); }

    private:
        static std::uint64_t bitOf(Rank rank) { return std::uint64_t{1} << (rank % kWordBits); }

        std::vector<std::uint64_t> words_;
    };

    void startAfresh(const Timetable& timetable);
    void follow(const Timetable& timetable, const TimetableChange& change);
    void reopenTrainsUnderWay();
    void chooseFirstAgain(const LegTable::Change& change);
    void takeAsFirstChoice(Rank rank, const Offer& offer);
    void boardInOrder();

    void takeTurn(Rank rank);
    void passFillingsBefore(Rank rank);
    void noteRoomOn(LegIndex leg);
    [[nodiscard]] bool mayGain(const Group& group, Cost cost);
    bool keepsItsPlace(Rank rank, const Offer& offer);
    void unseat(Rank rank);
    void seat(Rank rank);
    void reopen(const LegRange& ride, Rank rank);
    void sit(const Rider& rider);

    const PriorityList& passengers_;
    const UsualJourneys* usual_;
    Router router_;
    TrainSlots slots_;
    /// The router never frees the rides of old offers. Once it holds this many, loading starts afresh to be rid of
    /// them. This is 0 before the first timetable.
    std::size_t mostRides_ = 0;

    std::vector<Offer> firstChoices_;
    /// The journeys of the group at each rank. The list is empty if the whole group has its first choice.
    std::vector<std::vector<Share>> shares_;
    /// The groups that did not get their first choice in full.
    RankSet refused_;
    /// The riders of the train in each slot, in priority order.
    std::vector<std::vector<Rider>> riders_;
    /// The filling of every full leg, in priority order.
    std::vector<Filling> fillings_;
    CostSum sum_;

    /// The members from here on are working state for one call of `load`. `due_` holds the groups that have to be
    /// looked at, and `mustChoose_` those of them that cannot keep their journey.
    RankSet due_;
    RankSet mustChoose_;
    std::vector<std::uint8_t> isReopened_;
    std::vector<Filling> earlierFillings_;
    std::size_t fillingsPassed_ = 0;
    /// The first and the last departure among the legs that have room where the previous timetable had none.
    Time newRoomFrom_;
    Time newRoomUntil_;
    std::vector<Headcount> freed_;
};

}  // namespace turnback::detail
