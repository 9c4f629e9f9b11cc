#pragma once

#include <vector>

#include "engine/passengers/assignment.h"
#include "engine/passengers/router.h"

namespace turnback::detail {

/// Comes to exactly the `Loader`'s result, but starts from that for the timetable before.
///
/// A group's choice depends only on which legs are full when its turn comes. So, in priority order, it chooses again
/// only if its first choice has changed, if it no longer fits, or if it was refused and a leg within its reach has
/// newly got room. A train whose passengers change is *reopened*: all who came later get off, and board again in turn.
class Reloader {
public:
    /// Both must outlive it, and the list must keep its order.
    Reloader(const Scenario& scenario, const PriorityList& passengers);

    PassengerTotals load(const Timetable& timetable);
    /// Of the timetable loaded last, which must be passed again.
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
    void follow(const TimetableChange& change);
    void chooseFirstAgain(const LegTable::Change& change);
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
    Router router_;
    TrainSlots slots_;
    /// Once the router holds more rides than this, most of them are stale. 0 before the first timetable.
    std::size_t mostRides_ = 0;

    std::vector<Offer> firstChoices_;
    /// By rank. Empty for a group that has its first choice in full.
    std::vector<std::vector<Share>> shares_;
    RankSet refused_;
    /// By slot, in priority order.
    std::vector<std::vector<Rider>> riders_;
    /// Who took each full leg's last place, in priority order.
    std::vector<Filling> fillings_;
    CostSum sum_;

    /// The rest is about one loading.
    RankSet due_;
    RankSet mustChoose_;
    std::vector<std::uint8_t> isReopened_;
    std::vector<Filling> earlierFillings_;
    std::size_t fillingsPassed_ = 0;
    /// When the legs leave that have room where the timetable before had none.
    Time newRoomFrom_;
    Time newRoomUntil_;
    std::vector<Headcount> freed_;
};

}  // namespace turnback::detail
