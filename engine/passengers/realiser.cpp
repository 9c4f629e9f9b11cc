#include "engine/passengers/realiser.h"

namespace turnback::detail {

Realiser::Realiser(const Scenario& scenario, PriorityList passengers, const Timetable& timetable,
                   std::optional<Outset> outset)
    : scenario_(scenario), timetable_(timetable), outset_(std::move(outset)), unhindered_(scenario.demand.size()) {
    if (outset_ && (outset_->timetable != timetable || !outset_->journeys.empty())) {
        resumes_ = SharedPast(scenario, *outset_).isIn(timetable);
        if (!resumes_) outset_.reset();
    }
    first_.emplace(scenario, std::move(passengers), resumes_ ? outset_->timetable : timetable);
}

std::optional<Convergence> Realiser::run(std::uint64_t seed, const std::optional<FixedPointOptions>& fixedPoint,
                                         const std::stop_token& stop) {
    const auto settle = [&](Feedback& stage) {
        stage.start();
        return fixedPoint ? std::optional(stage.settle(*fixedPoint, stop)) : std::nullopt;
    };
    first_->draw(seed);
    std::optional<Convergence> convergence = settle(*first_);
    const PriorityList& passengers = first_->loader().passengers();
    for (const Group& group : passengers.groups()) unhindered_[group.demandRow] = first_->unhinderedCostOf(group);
    if (!resumes_) return convergence;
    second_.reset();
    outset_->journeys.empty() ? usual_.emplace(scenario_, first_->loader(), *outset_)
                              : usual_.emplace(scenario_, passengers, *outset_);
    return settle(second_.emplace(scenario_, usual_->travellers(), timetable_, &*usual_));
}

Assignment Realiser::assignment() const {
    Assignment result = (resumes_ ? second_ : first_)->loader().assignment(timetable_);
    for (std::size_t number = 0; outset_ && !resumes_ && number < result.journeys.size(); ++number)
        result.journeys[number].usual = number;
    return result;
}

Assignment Realiser::usualAssignment() const {
    return resumes_ ? usual_->assignment() : first_->loader().assignment(timetable_);
}

template <class Visit>
void Realiser::forEachJourney(Visit visit) const {
    const auto add = [&](std::uint32_t row, Headcount size, Cost cost, bool givesUp, Cost unhindered) {
        const double passengers = passengersOf(size);
        visit(row,
              Indicators{givesUp ? 0 : passengers * minutesOfCost(cost), givesUp ? passengers : 0,
                         passengers * minutesOfCost(cost - unhindered)},
              size);
    };
    const Feedback& stage = resumes_ ? *second_ : *first_;
    for (const Loader::Share& share : stage.loader().shares()) {
        const Group& group = stage.loader().passengers().groups()[share.rank];
        add(resumes_ ? usual_->entries()[usual_->travellerOf(group).entry].demandRow : group.demandRow, share.size,
            share.offer.cost, share.offer.optsOut(), stage.unhinderedCostOf(group));
    }
    for (const UsualJourneys::Entry& entry : resumes_ ? usual_->entries() : std::span<const UsualJourneys::Entry>()) {
        if (entry.isSettled) add(entry.demandRow, entry.size, entry.cost, entry.givesUp, unhindered_[entry.demandRow]);
    }
}

const std::vector<Indicators>& Realiser::sumsByRow() {
    sums_.assign(unhindered_.size(), {});
    forEachJourney([&](std::uint32_t row, const Indicators& own, Headcount /*size*/) {
        for (std::size_t index = 0; index < kIndicatorCodes.size(); ++index) sums_[row][index] += own[index];
    });
    return sums_;
}

Indicators Realiser::indicators() const {
    Indicators sums;
    Headcount all = 0;
    forEachJourney([&](std::uint32_t /*row*/, const Indicators& own, Headcount size) {
        for (std::size_t index = 0; index < kIndicatorCodes.size(); ++index) sums[index] += own[index];
        all += size;
    });
    return all == 0 ? sums
                    : Indicators{sums.average / passengersOf(all), sums.unserved, sums.delay / passengersOf(all)};
}

}  // namespace turnback::detail
