#include "engine/playbook/fitting.h"

#include <algorithm>

#include "engine/dispatch/detours.h"
#include "engine/dispatch/edits.h"
#include "engine/dispatch/extras.h"
#include "engine/dispatch/retiming.h"
#include "engine/orders/expansion.h"
#include "engine/rules/check.h"
#include "engine/rules/running_times.h"
#include "engine/search/common/recipe.h"

namespace turnback {
namespace {

using detail::Recipe;

/// The treatment of a train that resembles none in the prepared plan.
constexpr Recipe kUsualRecipe{.holdUpTo = minutes(10), .detour = 0};

class Fitter {
public:
    explicit Fitter(const Situation& situation) : situation_(situation) {}

    /// Treats each train that the disruption hinders as the prepared plan treats the most similar one. If `prepared` is
    /// null, they all get the usual recipe.
    void treatTrains(const Disruption& actual, const PreparedCase* prepared) {
        for (const PlannedLeg& leg : situation_.plannedLegsOn(actual.link)) {
            if (!actual.covers(leg.departure) || std::ranges::count(treated_, leg.train) > 0) continue;
            const PlannedLeg* like = prepared != nullptr ? mostAlike(leg, actual, prepared->blockage) : nullptr;
            treated_.push_back(leg.train);
            detail::applyRecipe(situation_, requested_, {&leg.train, 1},
                                like != nullptr ? recipeAfter(prepared->balanced.plan, *like, leg) : kUsualRecipe);
        }
        if (prepared != nullptr) learnTurns(prepared->balanced.plan);
    }

    void turnUnits() { detail::takeOverPaths(situation_, requested_, treated_, turning_); }

    /// Copies the prepared plan's extra buses and reserve trains, shifted to the actual start. Each is kept only if the
    /// plan stays runnable with it.
    void addExtras(const Disruption& actual, const PreparedCase& prepared) {
        const Seconds shift = actual.start - prepared.blockage.start;
        for (const Train& extra : prepared.balanced.plan.trains) {
            if (!extra.isExtra() || !extra.isReserve() || extra.calls.front().departure + shift >= actual.end) continue;
            const Plan before = requested_;
            const Time leaves = extra.calls.front().departure + shift;
            if (extra.isBus()) {
                addShuttleLike(extra, leaves,
                               (actual.end - actual.start) - (prepared.blockage.end - prepared.blockage.start));
            } else {
                addExtraTrain(situation_, requested_, extra.line, stationsOf(extra, 0, extra.legCount()), leaves);
            }
            if (!runnable()) requested_ = before;
        }
    }

    [[nodiscard]] std::optional<Plan> runnable() const {
        Plan requested = requested_;
        tidy(situation_, requested);
        std::optional<Plan> plan = detail::retimeRunnable(situation_, std::move(requested));
        return plan && isRunnable(situation_, *plan) ? plan : std::nullopt;
    }

private:
    [[nodiscard]] const Train& planned(const PlannedLeg& leg) const { return situation_.scenario().trains[leg.train]; }

    /// Finds the leg in the prepared blockage that is most like this one, or null. It must run in the same direction.
    /// The same line counts most, then the same route, and then a like distance in time from the blockage's start or
    /// end.
    [[nodiscard]] const PlannedLeg* mostAlike(const PlannedLeg& leg, const Disruption& actual,
                                              const Disruption& prepared) const {
        const bool isNearEnd = actual.end - leg.departure < leg.departure - actual.start;
        const Time alike = leg.departure + (isNearEnd ? prepared.end - actual.end : prepared.start - actual.start);
        const auto difference = [&](const PlannedLeg& other) {
            return std::tuple(
                planned(other).line != planned(leg).line,
                !std::ranges::equal(planned(other).calls, planned(leg).calls, {}, &Call::station, &Call::station),
                abs(other.departure - alike));
        };
        const PlannedLeg* best = nullptr;
        for (const PlannedLeg& other : situation_.plannedLegsOn(prepared.link)) {
            if (other.from == leg.from && prepared.covers(other.departure) &&
                (best == nullptr || difference(other) < difference(*best)))
                best = &other;
        }
        return best;
    }

    [[nodiscard]] Recipe recipeAfter(const Plan& prepared, const PlannedLeg& like, const PlannedLeg& own) const {
        const auto piece = std::ranges::find(prepared.trains, like.train, &Train::original);
        const Train& run = piece != prepared.trains.end() ? *piece : planned(like);
        if (run.calls.empty()) return {.throughOneIn = 0, .cut = Recipe::Cut::Cancel};
        if (run.calls.front().plannedCall > like.leg) return {.throughOneIn = 0};
        if (run.calls.back().plannedCall <= like.leg) return {.throughOneIn = 0, .turnAt = run.calls.back().station};
        const auto at = std::ranges::find(run.calls, like.leg, &Call::plannedCall);
        if (at != run.calls.end() && run.keepsPlannedLeg(static_cast<std::size_t>(at - run.calls.begin())))
            return {.holdUpTo = std::min(at->departure - like.departure + kUsualRecipe.holdUpTo,
                                         situation_.settings().maxDelay)};
        Recipe recipe{.throughOneIn = 0, .detour = 0};
        recipe.stopsOnDetour =
            std::ranges::any_of(run.calls, [](const Call& call) { return !call.plannedCall && call.stop; });
        const std::vector<Detour> detours = detoursAround(situation_, planned(own), own.leg);
        const StationPath way = stationsOf(run, 0, run.legCount());
        const auto same = std::ranges::find_if(detours, [&](const Detour& detour) {
            return std::search(way.begin(), way.end(), detour.stations.begin(), detour.stations.end()) != way.end();
        });
        if (same != detours.end()) recipe.detour = static_cast<std::size_t>(same - detours.begin());
        return recipe;
    }

    /// Learns from the prepared plan's short-turning how long a train may wait for a unit, and whether reserves and
    /// other lines' units are used.
    void learnTurns(const Plan& prepared) {
        for (const Train& piece : prepared.trains) {
            if (piece.isExtra() || piece.calls.empty() || piece.calls.front().plannedCall == 0U) continue;
            const Train* unit = prepared.find(piece.formedFrom);
            turning_.unitWait = std::max(turning_.unitWait, latenessAt(situation_, piece, 0));
            turning_.usesReserves |= unit == nullptr;
            turning_.mixesLines |= unit != nullptr && unit->line != piece.line;
        }
    }

    void addShuttleLike(const Train& bus, Time leaves, Seconds longer) {
        std::size_t turns = 1;
        while (turns < bus.legCount() && bus.calls[turns + 1].station != bus.calls[turns - 1].station) ++turns;
        const Seconds trip = bus.calls[turns].departure - bus.calls.front().departure;
        const auto trips = static_cast<int>((bus.legCount() + turns - 1) / turns);
        addBusShuttle(situation_, requested_, stationsOf(bus, 0, turns), leaves,
                      trips > 1 ? std::max(1, trips + longer / trip) : 1);
    }

    const Situation& situation_;
    Plan requested_;
    std::vector<TrainId> treated_;
    Recipe turning_{.holdUpTo = kUsualRecipe.holdUpTo, .unitWait = minutes(5), .mixesLines = false};
};

/// The orders of the cases together. Orders for single trains fit no other time, and are left out. It is unset if a
/// case comes from a playbook that was made before there were orders.
std::optional<detail::Concept> ordersOf(const std::vector<CasePointer>& cases) {
    detail::Concept all;
    for (const CasePointer& prepared : cases) {
        if (!prepared) continue;
        if (!prepared->balanced.plan.madeFrom) return std::nullopt;
        for (const detail::Order& order : prepared->balanced.plan.madeFrom->orders) {
            if (order.train.empty() && !all.has(order)) all.orders.push_back(order);
        }
    }
    return all;
}

}  // namespace

std::optional<FittedConcept> fitConcept(const Situation& situation, const Playbook& playbook) {
    const std::vector<Disruption>& disruptions = situation.scenario().disruptions;
    std::vector<CasePointer> nearest;
    FittedConcept fitted;
    for (const Disruption& disruption : disruptions) {
        if (nearest.emplace_back(playbook.nearest(disruption))) fitted.sources.push_back(nearest.back()->blockage);
    }
    if (fitted.sources.empty() || !situation.inForce().trains.empty()) return std::nullopt;
    if (fitted.sources == disruptions && disruptions.size() == 1 && isRunnable(situation, nearest[0]->balanced.plan))
        return FittedConcept{nearest[0]->balanced.plan, fitted.sources};
    if (const std::optional<detail::Concept> orders = ordersOf(nearest)) {
        fitted.plan = detail::Expander(situation).expand(*orders).plan;
        return isRunnable(situation, fitted.plan) ? std::optional(std::move(fitted)) : std::nullopt;
    }

    Fitter fitter(situation);
    for (std::size_t number = 0; number < disruptions.size(); ++number)
        fitter.treatTrains(disruptions[number], nearest[number].get());
    fitter.turnUnits();
    for (std::size_t number = 0; number < disruptions.size(); ++number) {
        if (nearest[number]) fitter.addExtras(disruptions[number], *nearest[number]);
    }
    std::optional<Plan> plan = fitter.runnable();
    if (!plan) return std::nullopt;
    fitted.plan = std::move(*plan);
    return fitted;
}

std::string describe(const Network& network, const FittedConcept& fitted) {
    std::string text;
    for (const Disruption& source : fitted.sources)
        text += (text.empty() ? "Fitted from the concept for " : ", and that for ") + describe(network, source);
    return text + '.';
}

}  // namespace turnback
