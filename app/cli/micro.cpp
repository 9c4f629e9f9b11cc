#include <ostream>

#include <fmt/core.h>

#include "app/cli/corridor_commands.h"
#include "app/cli/json.h"
#include "app/cli/stop_on_signal.h"
#include "engine/base/files.h"
#include "engine/base/input_error.h"
#include "engine/base/text.h"
#include "engine/formats/block_results.h"
#include "engine/model/corridor.h"

namespace turnback::cli {
namespace {

CorridorScope scopeFrom(const MicroArguments& arguments, const Network& network) {
    CorridorScope scope{.seed = arguments.options.seed,
                        .isDisrupted = !arguments.plan.empty() || !arguments.situation.inForce.empty()};
    for (const std::string& code : arguments.corridor)
        scope.corridor.push_back(stationFrom("--corridor", network, code));
    scope.corridor = corridorThrough(network, scope.corridor);
    if (scope.corridor.empty() && !arguments.corridor.empty())
        throw InputError("--corridor", 0, "no line joins these stations", "Name stations of one network");
    if (!arguments.from.empty()) scope.from = timeFrom("--from", arguments.from);
    if (!arguments.until.empty()) scope.until = timeFrom("--until", arguments.until);
    for (const auto& [first, second, station] : arguments.orders)
        scope.orders.push_back({first, second, stationFrom("--order", network, station)});
    return scope;
}

Weibull weibullFrom(const std::vector<double>& numbers) {
    if (numbers.empty()) return {};
    if (numbers.size() != 3 || !(numbers[0] >= 0.1 && numbers[0] <= 100 && numbers[1] >= 0 && numbers[1] <= 240 &&
                                 std::abs(numbers[2]) <= 240))
        throw InputError("--weibull", 0, "these are not its three parameters",
                         "Give a shape from 0.1 to 100, and a scale and a shift of up to 240 minutes, such as 1,5,-1");
    return {numbers[0], numbers[1], numbers[2]};
}

std::vector<Seconds> delaysFrom(const MicroArguments& arguments, const CorridorStudy& study) {
    const std::vector<CorridorTrain>& trains = study.facts().trains;
    std::vector<Seconds> delays =
        arguments.weibull.empty()
            ? study.delays()
            : drawEntranceDelays(trains.size(), weibullFrom(arguments.weibull), arguments.options.seed);
    for (const auto& [name, late] : arguments.delays) {
        const auto train = std::ranges::find(trains, name, &CorridorTrain::name);
        if (train == trains.end())
            throw InputError("--delay", 0, "no train \"" + name + "\" is on the corridor in this time",
                             "Name another train, corridor or time");
        if (!(late >= 0 && late <= 1440))
            throw InputError("--delay", 0, "it is out of range", "Give minutes from 0 to 1440");
        delays[static_cast<std::size_t>(train - trains.begin())] = atLeastMinutes(late);
    }
    return delays;
}

class MicroOutput {
public:
    MicroOutput(const Network& network, const CorridorFacts& facts)
        : facts_(facts),
          json_{{"from", formatTime(facts.from)},
                {"until", formatTime(facts.until)},
                {"trains", facts.trains.size()},
                {"blocks", facts.blocks.size()},
                {"generated_blocks", std::ranges::count_if(facts.blocks, &BlockSection::isGenerated)},
                {"pairs", facts.pairs},
                {"groups", facts.groups},
                {"passengers", facts.passengers},
                {"remarks", facts.remarks}},
          text_(describe(network, facts) + '\n') {
        for (const StationId station : facts.corridor) json_["corridor"].push_back(network[station].code);
        for (const std::string& remark : facts.remarks) text_ += remark + '\n';
    }

    void addBounds(double pairs, const std::optional<ProvenBound>& macroscopic, double best) {
        json_.update({{"lower_bound_minutes", best}, {"pair_bound_minutes", pairs}});
        text_ += fmt::format("Lower bound, pair by pair: {} passenger minutes.\n", formatCount(pairs));
        if (!macroscopic) return;
        json_.update({{"macroscopic_bound_minutes", macroscopic->minutes},
                      {"macroscopic_bound_status", nameOf(macroscopic->status)}});
        text_ += fmt::format("Lower bound, without conflicts: {} ({}).\n", formatCount(macroscopic->minutes),
                             nameOf(macroscopic->status));
    }

    void addHeading() {
        text_ += fmt::format("\n{:<7}{:>18}{:>8}{:>18}{:>9}\n", "Method", "Passenger minutes", "Gap, %",
                             "Trains late, min", "Seconds");
    }

    void addMethod(MicroMethod method, const BlockSchedule& schedule, double bound, bool isBest) {
        const double gap = gapPercent(schedule.travelMinutes, bound);
        Json json{{"method", lowerCase(nameOf(method))},
                  {"total_travel_minutes", schedule.travelMinutes},
                  {"gap_percent", gap},
                  {"train_delay_minutes", schedule.trainDelayMinutes},
                  {"seconds", schedule.seconds}};
        if (schedule.status) json["status"] = nameOf(*schedule.status);
        if (method == MicroMethod::H3) json["iterations"] = schedule.iterations;
        json_["methods"].push_back(json);
        if (isBest) json_.update(json);
        text_ += fmt::format("{:<7}{:>18}{:>8.2f}{:>18.1f}{:>9.2f}{}\n", nameOf(method),
                             formatCount(schedule.travelMinutes), gap, schedule.trainDelayMinutes, schedule.seconds,
                             schedule.status ? fmt::format("  {}", nameOf(*schedule.status)) : "");
    }

    void addBatch(const std::vector<MicroMethod>& methods, const std::vector<BatchDraw>& draws) {
        const double bound = spreadOver(draws, &BatchDraw::boundMinutes).mean;
        json_.update({{"draws", draws.size()}, {"lower_bound_minutes", bound}});
        text_ +=
            fmt::format("Means of {} draws. Lower bound: {} passenger minutes.\n\n{:<7}{:>18}{:>11}{:>8}{:>9}\n",
                        draws.size(), formatCount(bound), "Method", "Passenger minutes", "Spread", "Gap, %", "Seconds");
        for (std::size_t method = 0; method < methods.size(); ++method) {
            const Spread travel = spreadOver(draws, [&](const BatchDraw& draw) { return draw.travelMinutes[method]; });
            const double seconds = spreadOver(draws, [&](const BatchDraw& draw) { return draw.seconds[method]; }).mean;
            const Json json{{"method", lowerCase(nameOf(methods[method]))},
                            {"total_travel_minutes", travel.mean},
                            {"standard_deviation", travel.standardDeviation},
                            {"gap_percent", gapPercent(travel.mean, bound)},
                            {"seconds", seconds}};
            json_["methods"].push_back(json);
            if (method == 0 || travel.mean < json_["total_travel_minutes"]) json_.update(json);
            text_ +=
                fmt::format("{:<7}{:>18}{:>11}{:>8.2f}{:>9.2f}\n", nameOf(methods[method]), formatCount(travel.mean),
                            formatCount(travel.standardDeviation), gapPercent(travel.mean, bound), seconds);
        }
    }

    void addDecisions(const char* key, const std::string& title, const std::vector<Decision>& decisions) {
        json_[key] = Json::array();
        text_ += fmt::format("\n{}{}\n", title, decisions.empty() ? ": none" : "");
        for (const Decision& decision : decisions) {
            json_[key].push_back({{"time", formatTime(decision.time)},
                                  {"kind", lowerCase(nameOf(decision.kind))},
                                  {"train", facts_.trains[decision.train].name},
                                  {"text", decision.text}});
            text_ += fmt::format("  {:<8} {}\n", formatTime(decision.time), decision.text);
        }
    }

    void print(const Console& console) const { printEither(console, json_, text_); }

private:
    const CorridorFacts& facts_;
    Json json_;
    std::string text_;
};

/// Returns the best schedule.
BlockSchedule compareMethods(const CorridorStudy& study, const MicroArguments& arguments,
                             const std::vector<MicroMethod>& methods, MicroOutput& output) {
    const StopOnSignal signal;
    const double pairs = study.pairBound(signal.token());
    const auto macroscopic = arguments.macroscopicBound
                                 ? std::optional(study.macroscopicBound(arguments.options, signal.token()))
                                 : std::nullopt;
    double bound = std::max(pairs, macroscopic ? macroscopic->minutes : 0);
    std::vector<BlockSchedule> schedules;
    for (const MicroMethod method : methods)
        bound = std::max(
            bound,
            schedules.emplace_back(study.solve(method, arguments.options, signal.token())).boundMinutes.value_or(0));
    const auto best = static_cast<std::size_t>(std::ranges::min_element(schedules, {}, &BlockSchedule::travelMinutes) -
                                               schedules.begin());
    // Rounding may lift a bound that is tight a hair above the optimum.
    const auto tidy = [&](double value) {
        return std::abs(value - schedules[best].travelMinutes) < 1e-6 * value ? schedules[best].travelMinutes : value;
    };
    output.addBounds(tidy(pairs), macroscopic, tidy(bound));
    output.addHeading();
    for (std::size_t method = 0; method < methods.size(); ++method)
        output.addMethod(methods[method], schedules[method], tidy(bound), method == best);
    output.addDecisions("decisions", fmt::format("Decisions of {}", nameOf(methods[best])), schedules[best].decisions);
    return std::move(schedules[best]);
}

}  // namespace

Status micro(const MicroArguments& arguments, const Console& console) {
    const Situation situation = loadSituation(arguments.situation);
    const Network& network = situation.network();
    const Plan plan = arguments.plan.empty() ? situation.inForce() : loadSoundPlan(arguments.plan, situation);
    const CorridorStudy study(situation, plan, scopeFrom(arguments, network));
    const std::vector<MicroMethod> methods =
        arguments.methods.empty() ? std::vector{MicroMethod::H3} : arguments.methods;
    if (!arguments.out.empty()) makeFolder(arguments.out);
    warnOfSyntheticDemand(console, situation.scenario());
    MicroOutput output(network, study.facts());
    Status status = Status::Done;
    if (arguments.onlyChecks) {
        const std::vector<Decision> conflicts = study.timetable().decisions;
        output.addDecisions("conflicts", "Conflicts", conflicts);
        status = conflicts.empty() ? Status::Done : Status::RuleBroken;
    } else if (arguments.draws > 0) {
        const StopOnSignal signal;
        std::size_t done = 0;
        const std::vector<BatchDraw> draws =
            runBatch(study, {weibullFrom(arguments.weibull), arguments.draws, methods, arguments.options},
                     signal.token(), [&](const BatchDraw& /*draw*/) {
                         console.errors << fmt::format("Draw {} of {}\n", ++done, arguments.draws);
                     });
        output.addBatch(methods, draws);
        if (!arguments.out.empty()) writeBatch(arguments.out, methods, draws);
    } else {
        const BlockSchedule best =
            compareMethods(study.withDelays(delaysFrom(arguments, study)), arguments, methods, output);
        if (!arguments.out.empty()) writeBlockSchedule(arguments.out, network, study.facts(), best);
    }
    output.print(console);
    return status;
}

}  // namespace turnback::cli
