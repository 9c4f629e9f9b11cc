#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "engine/base/random.h"
#include "engine/search/common/plan_builder.h"
#include "engine/search/common/reach.h"

namespace turnback::detail {

/// What an operator of the train-by-train search sees, and the decisions that it changes.
struct Move {
    const Situation& situation;
    const Reach& reach;
    Random& random;
    /// The timed plan that the decisions gave before the move.
    const Plan& timed;
    /// The loads of `timed`, as in `Solution::loads`.
    const Loads& loads;
    /// The decisions of a random archived plan, which the operator may borrow from.
    const Decisions& donor;
    Decisions& decisions;
    /// Applies amendments that have paid in other plans to the requested plan. It returns false if it applied none.
    std::function<bool()> drawOnExperience;

    [[nodiscard]] Plan& requested() const { return decisions.requested; }

    /// Picks at random one of the plan's trains that still has a leg to run and for which `suits` holds, or null.
    template <class Predicate>
    [[nodiscard]] const Train* pickFrom(const Plan& plan, Predicate suits) const {
        std::vector<const Train*> choices;
        for (const Train& train : plan.trains) {
            if (situation.firstOpenCall(train) < train.legCount() && suits(train)) choices.push_back(&train);
        }
        return choices.empty() ? nullptr : random.pick(choices);
    }
    /// Picks a touched train at random, changed so far or not, and returns a piece of it that still has a leg to run.
    /// The result is null if that train has none.
    [[nodiscard]] const Train* pickTouched() const;
    /// Picks at random one of the calls that the train has yet to leave. There must be one.
    [[nodiscard]] std::size_t pickOpenCall(const Train& train) const;
    /// Draws from 1 to `most` minutes, with short spans more likely than long ones.
    [[nodiscard]] Seconds pickMinutes(int most) const;
};

/// An operator returns false if it found nothing to do.
using OperatorFunction = bool (*)(const Move&);

struct Operator {
    std::string_view name;
    OperatorFunction apply;
};

std::span<const Operator> defaultOperators();

// replanning.cpp
bool replanTrain(const Move& move);
bool replanLine(const Move& move);
bool replanPeriod(const Move& move);
bool rematchUnits(const Move& move);
bool restartTrain(const Move& move);
bool handUnitOver(const Move& move);
bool cutBack(const Move& move);
bool swapCuts(const Move& move);
bool borrowTreatment(const Move& move);
bool repeatWhatPaid(const Move& move);
bool undoMeasure(const Move& move);

// loads.cpp
bool cutEmptiestRuns(const Move& move);
bool relieveFullTrain(const Move& move);

// timing.cpp
bool holdForConnection(const Move& move);
bool holdTrain(const Move& move);
bool releaseTrain(const Move& move);
bool changeStop(const Move& move);
bool changeFlights(const Move& move);
bool changeSetPolicy(const Move& move);

// relief.cpp
bool runReliefTrain(const Move& move);
bool runUnitBack(const Move& move);
bool bridgeGap(const Move& move);
bool meetTrainWithBus(const Move& move);
bool moveExtra(const Move& move);
bool withdrawExtra(const Move& move);
bool borrowReserves(const Move& move);

// tailoring.cpp
bool runTrainForPassengers(const Move& move);
bool sendExtraOn(const Move& move);

}  // namespace turnback::detail
