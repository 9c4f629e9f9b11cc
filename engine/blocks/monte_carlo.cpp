#include "engine/blocks/monte_carlo.h"

#include <algorithm>
#include <cmath>

#include "engine/base/random.h"

namespace turnback {

double Weibull::quantile(double probability) const {
    return shift + scale * std::pow(-std::log(1 - probability), 1 / shape);
}

std::vector<Seconds> drawEntranceDelays(std::size_t trains, const Weibull& distribution, std::uint64_t seed,
                                        std::uint64_t draw) {
    constexpr double kMostMinutes = 240;
    Random random(seed, draw);
    std::vector<Seconds> delays(trains);
    for (Seconds& delay : delays)
        delay = Seconds(std::lround(60 * std::clamp(distribution.quantile(random.unit()), 0.0, kMostMinutes)));
    return delays;
}

std::vector<BatchDraw> runBatch(const CorridorStudy& study, const BatchOptions& options, const std::stop_token& stop,
                                const std::function<void(const BatchDraw&)>& done) {
    std::vector<BatchDraw> draws;
    while (draws.size() < options.draws) {
        const CorridorStudy delayed = study.withDelays(
            drawEntranceDelays(study.delays().size(), options.distribution, options.micro.seed, draws.size()));
        BatchDraw draw{.boundMinutes = delayed.pairBound(stop)};
        for (const Seconds delay : delayed.delays())
            draw.meanDelayMinutes += inMinutes(delay) / static_cast<double>(delayed.delays().size());
        for (const MicroMethod method : options.methods) {
            const BlockSchedule schedule = delayed.solve(method, options.micro, stop);
            draw.travelMinutes.push_back(schedule.travelMinutes);
            draw.seconds.push_back(schedule.seconds);
            draw.boundMinutes = std::max(draw.boundMinutes, schedule.boundMinutes.value_or(0));
        }
        if (stop.stop_requested()) break;
        if (done) done(draw);
        draws.push_back(std::move(draw));
    }
    return draws;
}

Spread spreadOver(const std::vector<BatchDraw>& draws, const std::function<double(const BatchDraw&)>& figure) {
    std::vector<double> values(draws.size());
    std::ranges::transform(draws, values.begin(), figure);
    return Spread::of(values);
}

}  // namespace turnback
