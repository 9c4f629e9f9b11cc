#include "engine/formats/displib.h"

#include "engine/base/files.h"
#include "engine/base/parallel.h"
#include "engine/blocks/scheduler/check.h"
#include "engine/blocks/scheduler/scheduler.h"
#include "engine/formats/displib_format.h"

namespace turnback {

DispatchResult dispatchDisplib(const std::filesystem::path& problem, const DispatchOptions& options,
                               const std::stop_token& stop, const std::function<void(std::int64_t)>& improved) {
    namespace scheduler = detail::scheduler;
    // The rest of the time is for checking and writing the solution.
    constexpr double kShareForSearch = 0.99;
    const detail::Deadline deadline(kShareForSearch * options.seconds, stop);
    const scheduler::Problem read = detail::readDisplib(problem, readFile(problem));
    const auto [best, bound, moves] = scheduler::schedule(
        read, {deadline, options.moves, detail::threadsFor(options.threads), options.seed, improved});
    DispatchResult result{
        .bound = bound, .trains = read.jobs.size(), .operations = read.operations.size(), .moves = moves};
    if (best) {
        if (const std::optional<std::string> fault = scheduler::faultOf(read, *best))
            throw std::logic_error("the solution fails its check: " + *fault);
        result.objective = best->cost;
        result.solution = detail::asDisplib(read, *best);
    }
    result.seconds = deadline.secondsGone();
    return result;
}

}  // namespace turnback
