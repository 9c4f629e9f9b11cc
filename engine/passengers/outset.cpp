#include "engine/passengers/outset.h"

#include <algorithm>

namespace turnback::detail {

std::optional<Outset> outsetOf(const Scenario& scenario) {
    if (scenario.settings.foresight) return std::nullopt;
    return Outset{scenario.now(), scenario.plannedTimetable()};
}

std::optional<Outset> outsetOf(const Situation& situation) {
    if (situation.settings().foresight) return std::nullopt;
    return Outset{situation.now(), situation.timetable(situation.inForce()), situation.journeysInForce()};
}

SharedPast::SharedPast(const Scenario& scenario, const Outset& outset)
    : now_(outset.now), timetable_(outset.timetable), trainStarts_{0}, piecesOf_(scenario.trains.size()) {
    for (std::uint32_t position = 0; position < timetable_.size(); ++position) {
        const Train& train = *timetable_[position];
        train.original ? piecesOf_[*train.original].push_back(position) : void(extras_[train.name] = position);
        trainStarts_.push_back(trainStarts_.back() + static_cast<LegIndex>(train.legCount()));
        pastLegs_ += legsLeftBy(train);
    }
}

std::size_t SharedPast::legsLeftBy(const Train& train) const {
    std::size_t legs = 0;
    while (legs < train.legCount() && train.calls[legs].departure < now_) ++legs;
    return legs;
}

std::span<const std::uint32_t> SharedPast::counterpartsOf(const Train& train) const {
    if (train.original && train.original->index() < piecesOf_.size()) return piecesOf_[*train.original];
    const auto extra = extras_.find(train.name);
    return extra != extras_.end() ? std::span(&extra->second, 1) : std::span<const std::uint32_t>();
}

bool SharedPast::isIn(const Timetable& other) const {
    std::size_t left = 0;
    for (const Train* train : other) {
        const std::size_t legs = legsLeftBy(*train);
        // A ride that is under way has to stay in one piece, so no train may have been split or joined in the past.
        const auto hasTheSamePast = [&](std::uint32_t position) {
            const Train& usual = *timetable_[position];
            if (&usual == train) return true;
            const auto isSameLeg = [&](std::size_t leg) {
                return train->calls[leg].station == usual.calls[leg].station &&
                       train->calls[leg].departure == usual.calls[leg].departure &&
                       train->calls[leg + 1].station == usual.calls[leg + 1].station &&
                       train->calls[leg + 1].arrival == usual.calls[leg + 1].arrival;
            };
            std::size_t same = 0;
            while (same < std::min(legs, usual.legCount()) && isSameLeg(same)) ++same;
            return same == legs && legsLeftBy(usual) == legs;
        };
        if (legs > 0 && std::ranges::none_of(counterpartsOf(*train), hasTheSamePast)) return false;
        left += legs;
    }
    return left == pastLegs_;
}

}  // namespace turnback::detail
