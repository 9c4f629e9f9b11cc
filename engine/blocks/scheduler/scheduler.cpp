#include "engine/blocks/scheduler/scheduler.h"

#include <cmath>
#include <mutex>

#include "engine/base/parallel.h"
#include "engine/blocks/scheduler/chain.h"

namespace turnback::detail::scheduler {
namespace {

class Annealing {
public:
    Annealing(const Problem& problem, const Effort& effort, std::size_t number, std::function<void(Cost)> improved)
        : effort_(effort),
          trains_(static_cast<std::int64_t>(problem.jobs.size())),
          chain_(problem, Random(effort.seed, number)),
          improved_(std::move(improved)) {}

    Scheduled run(const std::optional<Events>& start) {
        if (!chain_.bound()) return {};
        result_.bound = *chain_.bound();
        if (start) chain_.adopt(*start);
        while (!start && !chain_.tryToBuild()) {
            result_.moves += trains_;
            if (isSpent()) return result_;
        }
        keepIfBest();
        // Short coolings give a good answer soon, and ever longer ones use whatever time there is.
        for (std::int64_t length = kFirstMovesPerTrain * trains_; !isDone(); length += length / 2) cool(length);
        return result_;
    }

private:
    static constexpr std::int64_t kFirstMovesPerTrain = 20;
    static constexpr double kHeat = 0.15;
    static constexpr double kCooling = 0.03;

    [[nodiscard]] bool isSpent() const {
        return (effort_.moves && result_.moves >= *effort_.moves) || effort_.deadline.isOver();
    }
    [[nodiscard]] bool isDone() const { return result_.best->cost == result_.bound || isSpent(); }

    void keepIfBest() {
        if (result_.best && result_.best->cost <= chain_.current().cost) return;
        result_.best = chain_.current();
        improved_(result_.best->cost);
    }

    void cool(std::int64_t length) {
        // The temperature is scaled by what conflicts cost the average train, so that it suits any unit of cost or
        // time.
        const double hottest =
            kHeat * static_cast<double>(result_.best->cost - result_.bound) / static_cast<double>(trains_);
        for (std::int64_t move = 0; move < length && !isDone(); ++move, ++result_.moves) {
            chain_.tryMove(hottest * std::pow(kCooling, static_cast<double>(move) / static_cast<double>(length)));
            keepIfBest();
        }
    }

    const Effort& effort_;
    std::int64_t trains_;
    Chain chain_;
    std::function<void(Cost)> improved_;
    Scheduled result_;
};

}  // namespace

Scheduled schedule(const Problem& problem, const Effort& effort, const std::optional<Events>& start) {
    std::mutex mutex;
    std::optional<Cost> told;
    const auto tell = [&](Cost cost) {
        const std::scoped_lock lock(mutex);
        if (!effort.improved || (told && *told <= cost)) return;
        told = cost;
        effort.improved(cost);
    };
    std::vector<Scheduled> results(effort.chains);
    inParallel(effort.chains, effort.chains, [&](std::size_t chain, std::size_t /*thread*/) {
        results[chain] = Annealing(problem, effort, chain, tell).run(start);
    });
    Scheduled all{.bound = results.front().bound};
    for (Scheduled& result : results) {
        all.moves += result.moves;
        if (result.best && (!all.best || result.best->cost < all.best->cost)) all.best = std::move(result.best);
    }
    return all;
}

}  // namespace turnback::detail::scheduler
