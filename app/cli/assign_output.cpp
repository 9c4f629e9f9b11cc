#include "app/cli/assign_output.h"

#include <ostream>

#include <fmt/core.h>

#include "engine/base/text.h"

namespace turnback::cli {
namespace {

Json asJson(const Realisations& result) {
    Json json{{"priority_rule", codeOf(result.rule)},
              {"noise_scale", result.scale},
              {"count", result.outcomes.size()},
              {"unsettled", result.unsettled},
              {"detailed", result.detailedCount}};
    for (std::size_t index = 0; index < kIndicatorCodes.size() && !result.outcomes.empty(); ++index) {
        const Spread& spread = result.overall[index];
        json[std::string(kIndicatorCodes.at(index))] = {
            {"mean", spread.mean},     {"standard_deviation", spread.standardDeviation},
            {"least", spread.least},   {"lower_quartile", spread.lowerQuartile},
            {"median", spread.median}, {"upper_quartile", spread.upperQuartile},
            {"most", spread.most}};
    }
    return json;
}

void printSimulation(std::ostream& out, const SimulationTotals& totals) {
    out << fmt::format("\nSimulation{:>20}{:>14}\n", "", "lower bound");
    const auto line = [&](std::string_view name, double Lateness::*figure) {
        out << fmt::format("{:16}{:>14}{:>14}\n", name, formatCount(totals.lateness.*figure),
                           formatCount(totals.bound.*figure));
    };
    line("Delay minutes", &Lateness::minutes);
    line("With penalties", &Lateness::penalisedMinutes);
    line("Giving up", &Lateness::gaveUp);
    out << fmt::format("{:16}{:>14}\n", "Left behind", formatCount(totals.refusals));
}

void printRealisations(std::ostream& out, const std::vector<Realisations>& rules) {
    out << fmt::format("\n{:24}{:>6}{:>8}{:>16}{:>20}{:>16}\n", "Mean (standard dev.)", "scale", "draws", "AVG, min",
                       "UNS", "DEL, min");
    for (const Realisations& result : rules) {
        out << fmt::format("{} {:22}{:>6}{:>8}", codeOf(result.rule), nameOf(result.rule),
                           result.scale > 0 ? fmt::format("{:.2f}", result.scale) : "-", result.outcomes.size());
        const auto text = [](const Spread& spread, int decimals) {
            return fmt::format("{:.{}f} ({:.{}f})", spread.mean, decimals, spread.standardDeviation, decimals);
        };
        if (!result.outcomes.empty())
            out << fmt::format("{:>16}{:>20}{:>16}", text(result.overall.average, 2), text(result.overall.unserved, 0),
                               text(result.overall.delay, 2));
        out << (result.unsettled > 0 ? fmt::format("  without {} that did not settle\n", result.unsettled) : "\n");
    }
}

}  // namespace

Json asJson(const Scenario& scenario, const AssignResult& result) {
    const Flows& flows = result.flows;
    Json json = cli::asJson(result.score);
    json.update({{"assign_ms", result.milliseconds},
                 {"unserved", flows.unserved},
                 {"model", codeOf(result.model)},
                 {"foresight", scenario.settings.foresight},
                 {"priority_rule", codeOf(scenario.settings.priorityRule)},
                 {"noise_scale", result.noiseScale}});
    for (std::size_t index = 0; flows.indicators && index < kIndicatorCodes.size(); ++index)
        json[std::string(kIndicatorCodes.at(index))] = (*flows.indicators)[index];
    if (const auto& convergence = flows.convergence) {
        json["fixed_point"] = {{"settled", convergence->isSettled()},
                               {"tolerance", convergence->tolerance},
                               {"gaps", convergence->gaps},
                               {"cycles_broken", convergence->cyclesBroken},
                               {"passenger_cost", flows.assignment.totals.cost},
                               {"opt_outs", flows.assignment.totals.optOuts}};
    }
    if (const auto& totals = flows.simulated) {
        json.update({{"delay_minutes", totals->lateness.minutes},
                     {"penalised_delay_minutes", totals->lateness.penalisedMinutes},
                     {"gave_up", totals->lateness.gaveUp},
                     {"refusals", totals->refusals},
                     {"lower_bound_minutes", totals->bound.minutes},
                     {"penalised_lower_bound_minutes", totals->bound.penalisedMinutes}});
    }
    for (const Realisations& rule : result.realisations) json["realisations"].push_back(asJson(rule));
    return json;
}

void print(std::ostream& out, const Scenario& scenario, const AssignResult& result) {
    const auto& [objectives, optOuts] = result.score;
    const Flows& flows = result.flows;
    out << fmt::format(
        "Passenger cost  {} min\nOperating cost  {}\nDeviation       {}\nGiving up       {} of {} passengers\nAssigned "
        "in     {:.2f} ms\n",
        formatCount(objectives.passengerCost), formatCount(objectives.operatingCost), formatCount(objectives.deviation),
        formatCount(optOuts), formatCount(scenario.passengerCount()), result.milliseconds);
    if (flows.convergence) {
        out << "\nFixed point\n" << describe(*flows.convergence) << "\nGaps, %        ";
        for (const double gap : flows.convergence->gaps) out << fmt::format(" {:.1f}", 100 * gap);
        out << fmt::format("\nPassenger cost  {} min\n", formatCount(flows.assignment.totals.cost));
    }
    if (const auto& indicators = flows.indicators) {
        out << fmt::format("Under rule {}    AVG {:.2f} min, UNS {}, DEL {:.2f} min\n",
                           codeOf(scenario.settings.priorityRule), indicators->average,
                           formatCount(indicators->unserved), indicators->delay);
    }
    if (flows.simulated) printSimulation(out, *flows.simulated);
    if (!result.realisations.empty()) printRealisations(out, result.realisations);
}

}  // namespace turnback::cli
