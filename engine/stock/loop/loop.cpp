#include "engine/stock/loop/loop.h"

#include <algorithm>
#include <cmath>

#include "engine/stock/duties.h"
#include "engine/stock/loop/bounds.h"
#include "engine/stock/loop/extra_stops.h"
#include "engine/stock/loop/feedback.h"

namespace turnback {

using namespace detail::stock;

namespace {

/// The largest capacity that each leg could be given. Legs that have left keep the capacity that they had.
LegFigures mostRoomIn(const Situation& situation, const Problem& problem, const Plan& circulated) {
    LegFigures room;
    for (const Train* train : situation.timetable(circulated)) {
        for (std::size_t leg = 0; leg < train->legCount(); ++leg) room[train->name].push_back(train->capacityOn(leg));
    }
    for (const detail::stock::Trip& trip : problem.trips) {
        if (trip.hasLeft) continue;
        for (const Option& option : trip.options) {
            for (double& places : std::span(room[trip.train->name]).subspan(trip.fromCall, trip.toCall - trip.fromCall))
                places = std::max<double>(places, problem.rules[option.composition].capacity);
        }
    }
    return room;
}

class StockLoop {
public:
    StockLoop(const Situation& situation, const WorkingFleet& fleet, const Plan& plan, const LoopOptions& options)
        : situation_(situation),
          fleet_(fleet),
          options_(options),
          soFar_(unitsAtHandFor(situation, fleet, plan, options.stock)),
          first_(withoutCirculation(situation, plan)),
          candidates_(options.candidates ? *options.candidates : likelyStops(situation, first_)) {}

    LoopResult run() && {
        for (int left = std::max(1, options_.iterations); left > 0; --left) {
            // The first iteration gets a double share of the time, since it has no solution to start from. Some time is
            // kept back for the bounds.
            const bool isFirst = result_.iterations.empty();
            iterate(deadline_.part(std::min(0.9, (isFirst ? 4.0 : 2.0) / (left + 1))));
            if (deadline_.isOver()) break;
        }
        findBounds();
        result_.plan = std::move(best_.circulated);
        result_.seconds = deadline_.secondsGone();
        return std::move(result_);
    }

private:
    struct State {
        Plan circulated;
        Simulation simulation;
        LegFigures mostRoom;
    };

    void iterate(const detail::Deadline& deadline) {
        LoopIteration iteration;
        if (!result_.iterations.empty()) {
            if (options_.stops != StopMethod::None) iteration.stop = addStop(deadline.part(0.6));
            feedback_.learn(situation_.timetable(last_.circulated), last_.simulation, options_.feedbackWeight);
        }
        reschedule(iteration, deadline);
        last_.simulation = simulate(situation_, last_.circulated);
        iteration.serviceCost = last_.simulation.totals.lateness.minutes;
        iteration.refusals = last_.simulation.totals.refusals;
        if (result_.iterations.empty() || iteration.cost() < result_.iterations[result_.best].cost()) {
            result_.best = result_.iterations.size();
            best_ = last_;
        }
        result_.iterations.push_back(iteration);
        if (options_.onIteration) options_.onIteration(iteration);
    }

    std::optional<ExtraStop> addStop(const detail::Deadline& deadline) {
        std::optional<ExtraStop> stop =
            chooseStop({situation_, fleet_.fleet, bare_, last_.circulated, last_.simulation, last_.mostRoom},
                       candidates_, options_, deadline);
        if (!stop) return stop;
        bare_ = withStop(situation_, bare_, *stop).value();
        // Simulate again with the stop, so that the feedback is about the timetable that the stock is now planned for.
        last_.circulated = withCirculation(situation_, fleet_.fleet, bare_, last_.circulated.circulation);
        last_.simulation = simulate(situation_, last_.circulated);
        lastChoice_.reset();
        return stop;
    }

    void reschedule(LoopIteration& iteration, const detail::Deadline& deadline) {
        const StockPenalties& penalties = fleet_.fleet.loopPenalties;
        const LegFigures wanted = seatsWanted(situation_, fleet_, bare_);
        const LegCost seats = missingSeats(situation_, wanted, penalties.missingSeatKilometre);
        const Problem problem =
            reschedulingProblem(situation_, rules_, bare_, before_, penalties,
                                [&](const Train& train, std::size_t leg, const Composition& units) {
                                    return seats(train, leg, units) + feedback_.costOf(train.name, leg, units.capacity);
                                });
        // The feedback is a rough guess, so a gap of under half a cancelled shunting move is not worth closing.
        const Effort effort{options_.stock.solver, deadline, options_.stock.gap.value_or(0.01),
                            penalties.cancelledShunting / 2};
        const Solution solution = solveAsAsked(problem, options_.stock, effort, lastChoice_).first;
        lastChoice_ = solution.choice;
        iteration.status = solution.status;
        iteration.systemCost = solution.objective;
        for (const TripId id : problem.trips.ids()) {
            const detail::stock::Trip& trip = problem.trips[id];
            const int capacity = problem.compositionOf(id, problem.optionOf(solution.choice, id)).capacity;
            for (std::size_t leg = trip.fromCall; leg < trip.toCall && !trip.hasLeft; ++leg)
                iteration.systemCost -= feedback_.costOf(trip.train->name, leg, capacity);
        }
        // Rounding keeps floating-point noise from making a later iteration look better than an equal earlier one.
        iteration.systemCost = std::round(iteration.systemCost * 100) / 100;
        last_.circulated = withCirculation(situation_, fleet_.fleet, bare_, dutiesOf(problem, solution));
        last_.mostRoom = mostRoomIn(situation_, problem, last_.circulated);
    }

    void findBounds() {
        const Scenario& scenario = situation_.scenario();
        const Prospects& prospects = best_.simulation.prospects;
        const Timetable timetable = situation_.timetable(best_.circulated);
        Loads room;
        for (const Train* train : timetable) room.push_back(best_.mostRoom.at(train->name));
        result_.bounds = {best_.simulation.totals.bound.minutes,
                          delayUnderControl(scenario, timetable, prospects, room,
                                            best_.simulation.totals.lateness.minutes, deadline_)};
        if (options_.stops == StopMethod::None) return;
        const std::vector<Train> trains = withEveryStopFree(situation_, first_, candidates_, best_.circulated);
        Timetable relaxed;
        for (const Train& train : trains) relaxed.push_back(&train);
        result_.bounds.withEveryStop = delayWithRoomForAll(scenario, relaxed, prospects);
    }

    const Situation& situation_;
    const WorkingFleet& fleet_;
    const LoopOptions& options_;
    detail::Deadline deadline_{options_.stock.seconds, options_.stock.stop};
    FleetRules rules_{situation_.scenario(), fleet_.fleet};
    Circulation soFar_;
    StockDay before_{situation_, rules_, situation_.inForce(), soFar_};
    Plan first_;
    /// The plan with the extra stops added so far, and without a circulation.
    Plan bare_ = first_;
    std::vector<ExtraStop> candidates_;
    Feedback feedback_;
    /// The last iteration's solution, which the next starts from. It is dropped when a stop changes the timetable.
    std::optional<Choice> lastChoice_;
    State last_;
    State best_;
    LoopResult result_;
};

}  // namespace

LoopResult fitStockToPassengers(const Situation& situation, const WorkingFleet& fleet, const Plan& plan,
                                const LoopOptions& options) {
    return StockLoop(situation, fleet, plan, options).run();
}

}  // namespace turnback
