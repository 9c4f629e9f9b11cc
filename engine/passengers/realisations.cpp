#include "engine/passengers/realisations.h"

#include <algorithm>
#include <memory>

#include "engine/base/parallel.h"
#include "engine/passengers/realiser.h"

namespace turnback {
namespace {

using Groups = std::span<const PriorityList::Ranked>;
/// One realisation's sums for each group, in the order of `PriorityList::byTrip`.
using Sample = std::vector<IndicatorsOf<float>>;

constexpr std::size_t kMostSampleBytes = std::size_t{256} << 20U;

Sample sampleOf(detail::Realiser& realiser, Groups groups) {
    const std::vector<Indicators>& sums = realiser.sumsByRow();
    Sample sample;
    sample.reserve(groups.size());
    for (const PriorityList::Ranked& ranked : groups) {
        const auto& [average, unserved, delay] = sums[ranked.group.demandRow];
        sample.push_back({static_cast<float>(average), static_cast<float>(unserved), static_cast<float>(delay)});
    }
    return sample;
}

double passengersIn(Groups groups) {
    Headcount size = 0;
    for (const PriorityList::Ranked& ranked : groups) size += ranked.group.size;
    return passengersOf(size);
}

/// The spreads of some consecutive groups taken together. `first` is the index of the first of them in each sample.
IndicatorSpreads spreadsOf(const std::vector<Sample>& samples, std::size_t first, Groups groups) {
    const double passengers = passengersIn(groups);
    IndicatorsOf<std::vector<double>> values;
    for (std::size_t index = 0; index < kIndicatorCodes.size(); ++index) values[index].reserve(samples.size());
    for (const Sample& sample : samples) {
        Indicators sums;
        for (const auto& [average, unserved, delay] : std::span(sample).subspan(first, groups.size()))
            sums = {sums.average + average, sums.unserved + unserved, sums.delay + delay};
        values.average.push_back(sums.average / passengers);
        values.unserved.push_back(sums.unserved);
        values.delay.push_back(sums.delay / passengers);
    }
    return {Spread::of(values.average), Spread::of(values.unserved), Spread::of(values.delay)};
}

void addDetail(Realisations& result, const std::vector<Sample>& samples, Groups groups, std::size_t threads) {
    result.detailedCount = samples.size();
    if (samples.empty()) return;
    std::vector<std::size_t> firsts;
    for (std::size_t first = 0; first < groups.size(); first += groups[first].groupsLeftOnTrip) firsts.push_back(first);
    result.byRow.resize(groups.size());
    result.byTrip.resize(firsts.size());
    detail::inParallel(firsts.size(), threads, [&](std::size_t trip, std::size_t /*thread*/) {
        const std::size_t first = firsts[trip];
        const Groups onTrip = groups.subspan(first, groups[first].groupsLeftOnTrip);
        result.byTrip[trip] = {{onTrip[0].group.origin, onTrip[0].group.destination},
                               passengersIn(onTrip),
                               spreadsOf(samples, first, onTrip)};
        for (std::size_t index = first; index < first + onTrip.size(); ++index)
            result.byRow[index] = {groups[index].group.demandRow, spreadsOf(samples, index, groups.subspan(index, 1))};
    });
    std::ranges::sort(result.byRow, {}, &Realisations::RowSpreads::demandRow);
    std::ranges::sort(result.byTrip, {}, &Realisations::TripSpreads::trip);
}

IndicatorSpreads spreadsOf(const std::vector<Realisations::Outcome>& outcomes) {
    IndicatorSpreads spreads;
    for (std::size_t index = 0; index < kIndicatorCodes.size(); ++index) {
        std::vector<double> values;
        values.reserve(outcomes.size());
        for (const Realisations::Outcome& outcome : outcomes) values.push_back(outcome.indicators[index]);
        spreads[index] = Spread::of(values);
    }
    return spreads;
}

Realisations realiseFrom(const std::optional<detail::Outset>& outset, const Scenario& scenario,
                         const Timetable& timetable, const RealisationOptions& options, const std::stop_token& stop,
                         const std::function<void()>& onEach) {
    const PriorityRule rule = options.rule.value_or(scenario.settings.priorityRule);
    const PriorityList passengers(scenario, options.seed, rule);
    const Groups groups = passengers.byTrip();
    const std::size_t threads = detail::threadsFor(options.threads);
    const std::size_t fitting = kMostSampleBytes / sizeof(Sample::value_type) / std::max<std::size_t>(1, groups.size());

    struct Draw {
        std::optional<Indicators> indicators;
        bool isUnsettled = false;
    };
    std::vector<Draw> draws(options.count);
    std::vector<Sample> samples(options.detailed ? std::min(options.count, fitting) : 0);
    std::vector<std::unique_ptr<detail::Realiser>> realisers(threads);
    detail::inParallel(options.count, threads, [&](std::size_t number, std::size_t thread) {
        if (stop.stop_requested()) return;
        if (!realisers[thread])
            realisers[thread] = std::make_unique<detail::Realiser>(scenario, passengers, timetable, outset);
        detail::Realiser& realiser = *realisers[thread];
        if (const auto convergence = realiser.run(options.seed + number, options.fixedPoint, stop);
            convergence && !convergence->isSettled()) {
            draws[number].isUnsettled = !stop.stop_requested();
        } else {
            draws[number].indicators = realiser.indicators();
            if (number < samples.size()) samples[number] = sampleOf(realiser, groups);
        }
        if (onEach) onEach();
    });

    Realisations result{rule, passengers.noiseScale(), passengersIn(groups)};
    for (std::size_t number = 0; number < draws.size(); ++number) {
        if (draws[number].indicators) result.outcomes.push_back({options.seed + number, *draws[number].indicators});
        result.unsettled += draws[number].isUnsettled ? 1U : 0U;
    }
    result.overall = spreadsOf(result.outcomes);
    std::erase_if(samples, [](const Sample& sample) { return sample.empty(); });
    addDetail(result, samples, groups, threads);
    return result;
}

}  // namespace

Realisations realise(const Scenario& scenario, const Timetable& timetable, const RealisationOptions& options,
                     const std::stop_token& stop, const std::function<void()>& onEach) {
    return realiseFrom(detail::outsetOf(scenario), scenario, timetable, options, stop, onEach);
}

Realisations realisePlan(const Situation& situation, const Plan& plan, const RealisationOptions& options,
                         const std::stop_token& stop, const std::function<void()>& onEach) {
    return realiseFrom(detail::outsetOf(situation), situation.scenario(), situation.timetable(plan), options, stop,
                       onEach);
}

}  // namespace turnback
