#include "engine/dispatch/thinning.h"

#include <algorithm>

#include "engine/dispatch/approaches.h"
#include "engine/dispatch/edits.h"
#include "engine/rules/check.h"

namespace turnback::detail {
namespace {

/// Which trains are taken out of service.
enum class Cull : std::uint8_t { HinderedTrains, TheirNeighbours, AllTrains };

class Thinning {
public:
    Thinning(const Situation& situation, Plan requested, const Precedence& precedence, const SetPolicy& policy)
        : situation_(situation), requested_(std::move(requested)), precedence_(precedence), policy_(policy) {}

    std::optional<Plan> run() {
        std::optional<Plan> plan = cancelCulprits();
        for (const Cull cull : {Cull::HinderedTrains, Cull::TheirNeighbours, Cull::AllTrains}) {
            if (!plan && takeOut(cull)) plan = cancelCulprits();
        }
        return plan;
    }

private:
    [[nodiscard]] std::optional<Plan> cancelCulprits() const {
        constexpr int kMostRounds = 4;
        Plan requested = requested_;
        for (int round = 0; round < kMostRounds; ++round) {
            std::optional<Plan> timed = retimeRunnable(situation_, requested, precedence_, policy_);
            if (!timed) break;
            Conflicts faults = checkPlan(situation_, *timed);
            if (faults.empty()) faults = checkRunnable(situation_, *timed);
            if (faults.empty()) return timed;
            const auto givesWay = [&](const Conflict& fault) {
                return withdraw(requested, firstInChain(*timed, fault.culprit.train)) ||
                       (fault.other && withdraw(requested, firstInChain(*timed, fault.other->train)));
            };
            if (std::ranges::none_of(faults, givesWay)) break;
        }
        return std::nullopt;
    }

    /// Nobody has asked for an empty run, so the train that left its set in the wrong place answers for it.
    static std::string firstInChain(const Plan& timed, std::string name) {
        for (const Train* train = timed.find(name); train != nullptr && train->isEmptyRun(); train = timed.find(name))
            name = train->formedFrom;
        return name;
    }

    /// Cancels the train, or ends it at the next station where it can turn if it has set out.
    bool withdraw(Plan& requested, const std::string& name) const {
        const Train* train = situation_.findRunning(requested, name);
        if (train == nullptr || std::ranges::count(precedence_.fixedTrains, name) > 0) return false;
        const std::size_t last = firstHinderedLeg(situation_, *train).value_or(train->legCount() - 1);
        for (std::size_t call = situation_.firstOpenCall(*train); call <= last; ++call) {
            const bool canTurn = call == 0 || situation_.network()[train->calls[call].station].canTurn;
            if (canTurn && endShort(situation_, requested, name, call)) return true;
        }
        return false;
    }

    bool takeOut(Cull cull) {
        IdVector<StationId, std::uint8_t> isCrowded(situation_.network().stations().size());
        for (const Approach& approach : approachesOf(situation_)) {
            for (const Call& call : situation_.scenario().trains[approach.trains.front()].calls)
                isCrowded[call.station] = 1;
        }
        const Time until = situation_.allClear() + situation_.settings().maxDelay;
        const auto isInTheCrowd = [&](const Call& call) {
            return isCrowded[call.station] != 0 && call.departure >= situation_.now() && call.arrival < until;
        };
        std::vector<std::string> names;
        for (const Train* train : situation_.timetable(requested_)) {
            const bool goes = cull == Cull::HinderedTrains
                                  ? firstHinderedLeg(situation_, *train).has_value()
                                  : situation_.firstOpenCall(*train) == 0 &&
                                        (cull == Cull::AllTrains || std::ranges::any_of(train->calls, isInTheCrowd));
            if (goes && !train->isBus()) names.push_back(train->name);
        }
        return std::ranges::count_if(names, [&](const std::string& name) { return withdraw(requested_, name); }) > 0;
    }

    const Situation& situation_;
    Plan requested_;
    const Precedence& precedence_;
    const SetPolicy& policy_;
};

}  // namespace

std::optional<Plan> thinUntilRunnable(const Situation& situation, Plan requested, const Precedence& precedence,
                                      const SetPolicy& policy) {
    return Thinning(situation, std::move(requested), precedence, policy).run();
}

}  // namespace turnback::detail
