#include "engine/formats/displib_format.h"

#include <algorithm>
#include <map>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "engine/base/input_error.h"
#include "engine/blocks/scheduler/occupancy.h"

namespace turnback::detail {
namespace {

class DisplibReader {
public:
    using Json = nlohmann::json;
    using OperationId = scheduler::OperationId;

    explicit DisplibReader(std::string fileName) : fileName_(std::move(fileName)) {}

    scheduler::Problem read(const std::string& text) {
        const Json json = parsed(text);
        if (!json.is_object() || !json.contains("trains")) fail("there are no trains", "Give a DISPLIB problem");
        for (const Json& train : list(json, "trains")) readTrain(train);
        std::size_t number = 0;
        for (const Json& entry : list(json, "objective")) {
            place_ = fmt::format("objective entry {}: ", number++);
            readPenalty(entry);
        }
        place_.clear();
        // The search may stretch a schedule to several times its length, and times and costs must not overflow even
        // then.
        const double horizon = 32 * (totalDuration_ + latestBound_);
        if (problem_.operations.size() > scheduler::Moment::kMostEvents || horizon > scheduler::kNever ||
            (horizon + 1) * totalCost_ > 1e18)
            fail("its times, costs or operations are too many to add up", "Use coarser units, or split the problem");
        problem_.resources = resources_.size();
        return std::move(problem_);
    }

private:
    [[noreturn]] void fail(const std::string& cause, const std::string& remedy) const {
        throw InputError(fileName_, 0, place_ + cause, remedy);
    }

    [[nodiscard]] Json parsed(const std::string& text) const {
        try {
            return Json::parse(text);
        } catch (const Json::parse_error& error) {
            const std::string_view before = std::string_view(text).substr(0, error.byte - 1);
            throw InputError(fileName_, static_cast<std::size_t>(std::ranges::count(before, '\n')) + 1,
                             fmt::format("this is not JSON from byte {} on", error.byte), "Give a DISPLIB problem");
        } catch (const Json::out_of_range&) {
            fail("a number is too large", "Use coarser units");
        }
    }

    [[nodiscard]] const Json& list(const Json& object, const char* key) const {
        static const Json kNone = Json::array();
        const Json& value = object.contains(key) ? object[key] : kNone;
        if (!value.is_array()) fail(fmt::format("{} is not a list", key), "Put it in square brackets");
        return value;
    }

    [[nodiscard]] std::int64_t whole(const Json& value, const char* what, std::int64_t least, std::int64_t most) const {
        const double number = value.is_number() ? value.get<double>() : -1;
        if (number < static_cast<double>(least) || number > static_cast<double>(most) || number != std::floor(number))
            fail(fmt::format("{} is missing or out of range", what),
                 fmt::format("Give a whole number from {} to {}", least, most));
        return static_cast<std::int64_t>(number);
    }

    [[nodiscard]] std::int64_t field(const Json& object, const char* key, std::int64_t usual = 0) const {
        return object.contains(key) ? whole(object[key], key, 0, scheduler::kNever) : usual;
    }

    [[nodiscard]] std::size_t position(const Json& object, const char* key, std::size_t count) const {
        return static_cast<std::size_t>(
            whole(object.contains(key) ? object[key] : Json(), key, 0, static_cast<std::int64_t>(count) - 1));
    }

    void readTrain(const Json& train) {
        const std::size_t first = problem_.operations.size();
        place_ = fmt::format("train {}: ", problem_.jobs.size());
        if (!train.is_array() || train.empty()) fail("it is not a list of operations", "Give at least one");
        const scheduler::JobId job = problem_.jobs.add({OperationId(first), OperationId(first + train.size() - 1)});
        for (const Json& json : train) {
            const std::int64_t number = std::ssize(problem_.operations) - static_cast<std::int64_t>(first);
            place_ = fmt::format("train {}, operation {}: ", job.index(), number);
            if (!json.is_object()) fail("it is not an object", "Put it in braces");
            scheduler::Operation operation{job, field(json, "start_lb"), field(json, "start_ub", scheduler::kNever),
                                           field(json, "min_duration")};
            const bool isExit = number + 1 == std::ssize(train);
            if (list(json, "successors").empty() != isExit)
                fail(isExit ? "the last operation has successors" : "it has no successor",
                     "Make the last operation the only exit");
            for (const Json& next : list(json, "successors"))
                operation.successors.emplace_back(
                    first + static_cast<std::size_t>(whole(next, "a successor", number + 1, std::ssize(train) - 1)));
            for (const Json& claim : list(json, "resources")) readClaim(claim, operation);
            totalDuration_ += static_cast<double>(operation.duration);
            latestBound_ = std::max(latestBound_, static_cast<double>(operation.earliest));
            problem_.operations.add(std::move(operation));
        }
    }

    void readClaim(const Json& json, scheduler::Operation& operation) {
        if (!json.contains("resource") || !json["resource"].is_string())
            fail("a resource has no name", "Give it as text under the key resource");
        const auto known = resources_.emplace(json["resource"].get<std::string>(), resources_.size()).first;
        operation.claims.push_back({known->second, field(json, "release_time")});
        totalDuration_ += static_cast<double>(operation.claims.back().release);
    }

    void readPenalty(const Json& json) {
        if (!json.contains("type") || json["type"] != "op_delay") fail("its type is not op_delay", "Give that type");
        const auto [entry, exit] = problem_.jobs[scheduler::JobId(position(json, "train", problem_.jobs.size()))];
        const OperationId id(entry.index() + position(json, "operation", exit.index() - entry.index() + 1));
        const scheduler::Penalty penalty{field(json, "threshold"), field(json, "coeff"), field(json, "increment")};
        problem_.operations[id].penalties.push_back(penalty);
        latestBound_ = std::max(latestBound_, static_cast<double>(penalty.threshold));
        totalCost_ += static_cast<double>(penalty.perTick + penalty.once);
    }

    std::string fileName_;
    std::string place_;
    scheduler::Problem problem_;
    std::map<std::string, scheduler::ResourceId> resources_;
    double totalDuration_ = 0;
    double latestBound_ = 0;
    double totalCost_ = 0;
};

}  // namespace

scheduler::Problem readDisplib(const std::string& fileName, const std::string& text) {
    return DisplibReader(fileName).read(text);
}

std::string asDisplib(const scheduler::Problem& problem, const scheduler::Schedule& schedule) {
    std::string text = fmt::format(R"({{"objective_value": {}, "events": [)", schedule.cost);
    for (const scheduler::Event& event : schedule.events) {
        const scheduler::JobId job = problem.operations[event.starts].job;
        text += fmt::format(R"({}{{"time": {}, "train": {}, "operation": {}}})", text.back() == '[' ? "\n" : ",\n",
                            event.time, job.index(), event.starts.index() - problem.jobs[job].entry.index());
    }
    return text + "\n]}\n";
}

}  // namespace turnback::detail
