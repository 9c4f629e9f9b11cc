#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "engine/model/situation.h"
#include "engine/passengers/leg_table.h"

namespace turnback::detail {

/// What passengers go by until they hear of a plan. It points into a scenario or a situation.
struct Outset {
    Time now;
    /// The planned timetable, or that of the plan in force.
    Timetable timetable;
    /// The journeys that they have set out on, if those are given. Otherwise they are assigned to the timetable.
    std::span<const JourneyInForce> journeys;
};

/// Both are unset if the passengers have foresight.
std::optional<Outset> outsetOf(const Scenario& scenario);
std::optional<Outset> outsetOf(const Situation& situation);

/// Recognises the legs of an outset's timetable in other timetables, in which trains may be cut or have other names.
class SharedPast {
public:
    SharedPast(const Scenario& scenario, const Outset& outset);

    /// Calls `visit` for each leg of the train that the outset's timetable has at the same times. It gets the leg's
    /// number in the train, and its number in a `LegTable` of the outset's timetable.
    template <class Visit>
    void forEachUsualLeg(const Train& train, Visit visit) const;
    /// Whether the legs that have left are the same in this timetable.
    [[nodiscard]] bool isIn(const Timetable& other) const;

private:
    /// The positions of the outset's trains that the train may share legs with.
    [[nodiscard]] std::span<const std::uint32_t> counterpartsOf(const Train& train) const;
    [[nodiscard]] std::size_t legsLeftBy(const Train& train) const;

    Time now_;
    Timetable timetable_;
    std::vector<LegIndex> trainStarts_;
    std::size_t pastLegs_ = 0;
    IdVector<TrainId, std::vector<std::uint32_t>> piecesOf_;
    std::map<std::string_view, std::uint32_t> extras_;
};

template <class Visit>
void SharedPast::forEachUsualLeg(const Train& train, Visit visit) const {
    for (const std::uint32_t position : counterpartsOf(train)) {
        const Train& usual = *timetable_[position];
        const LegIndex first = trainStarts_[position];
        if (&usual == &train) {
            for (LegIndex leg = 0; leg < train.legCount(); ++leg) visit(leg, first + leg);
            continue;
        }
        for (LegIndex leg = 0, other = 0; leg < train.legCount() && other < usual.legCount();) {
            const Call& own = train.calls[leg];
            const Call& theirs = usual.calls[other];
            if (own.departure == theirs.departure && own.station == theirs.station &&
                train.calls[leg + 1].station == usual.calls[other + 1].station &&
                train.calls[leg + 1].arrival == usual.calls[other + 1].arrival)
                visit(leg, first + other);
            ++(own.departure <= theirs.departure ? leg : other);
        }
    }
}

}  // namespace turnback::detail
