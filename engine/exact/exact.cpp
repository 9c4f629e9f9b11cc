#include "engine/exact/exact.h"

#include <algorithm>
#include <cmath>

#include "engine/evaluation/shortlist.h"
#include "engine/exact/prover.h"

namespace turnback {

using namespace detail;
using namespace detail::exact;

namespace {

TrainGraph graphFor(const Situation& situation, const ExactOptions& options) {
    if (!situation.inForce().trains.empty())
        throw std::invalid_argument("the exact model plans a first decision only. Start again from the timetable.");
    if (options.step <= Seconds(0)) throw std::invalid_argument("the exact model needs a step of some length.");
    // Each group takes a few columns at least, and scoring a plan for more groups would hold up a request to stop.
    constexpr std::size_t kMostGroups = 50'000;
    if (situation.scenario().demand.size() > kMostGroups) throw ModelTooLarge();
    const Settings& settings = situation.settings();
    std::map<std::string_view, int> largest;
    for (const Train& train : situation.scenario().trains) {
        if (!train.isBus()) largest[train.line] = std::max(largest[train.line], train.capacity);
    }
    EmergencyTrains emergency{.fromEachYard = options.emergencyTrains, .first = situation.now() + settings.trainLead};
    const std::ptrdiff_t yards = std::ranges::count_if(situation.network().stations(), &Station::yard);
    emergency.count =
        static_cast<int>(std::min(yards * options.emergencyTrains, std::ssize(largest) * settings.extraTrainsPerLine));
    // Emergency trains get the smallest of the lines' largest capacities, so that any line's reserve can run them.
    if (!largest.empty())
        emergency.capacity =
            std::ranges::min_element(largest, {}, [](const auto& line) { return line.second; })->second;
    return reschedulingGraph(situation, {options.step, options.until.value_or(situation.allClear()),
                                         options.scope == Scope::All, options.reroutesAll, emergency});
}

/// Runs the heuristic search with only the measures that the exact model has too.
SearchResult searchAlike(const Situation& situation, const ExactOptions& options, std::int64_t iterations,
                         const std::stop_token& stop) {
    using enum MeasureKind;
    Guidance guidance{.forbidden = {Bus, Reserve, Turn, ExtraStop}};
    if (options.emergencyTrains == 0) guidance.forbidden.insert(ExtraTrain);
    return guidedSearch(situation,
                        {.preset = Preset::Trains,
                         .scope = options.scope,
                         .seed = options.seed,
                         .threads = 1,
                         .seconds = options.seconds / 10,
                         .iterations = iterations},
                        guidance, stop);
}

Proof proofOf(int step, Objective goal, const Objectives& caps, const Verdict& verdict) {
    const auto finite = [](double cap) { return cap < mip::kInfinity ? std::optional(cap) : std::nullopt; };
    const double value = verdict.best->objectives[goal];
    return {step,
            finite(caps.passengerCost),
            finite(caps.deviation),
            verdict.status,
            verdict.status == SolveStatus::Optimal ? 0 : (value - verdict.bound) / value,
            verdict.best->objectives.passengerCost};
}

Objectives modelObjectivesOf(const ExactPoint& point) {
    Objectives objectives = point.plan->score.objectives;
    objectives.passengerCost = point.proof.passengerCost;
    return objectives;
}

class EpsilonProcedure {
public:
    EpsilonProcedure(const Situation& situation, const ExactOptions& options, const std::stop_token& stop,
                     const std::function<void(const ExactResult&)>& listener)
        : situation_(situation), options_(options), listener_(listener), deadline_(options.seconds, stop), stop_(stop) {
        const int steps =
            options.epsilonStep > 0 ? static_cast<int>((options.mostEpsilon - 1) / options.epsilonStep + 1e-9) : 0;
        // The loosest caps come first: an optimum that also keeps tighter caps settles those problems too.
        for (int step = std::max(0, steps); step >= 0; --step) epsilons_.push_back(1 + step * options.epsilonStep);
        const int count = static_cast<int>(epsilons_.size());
        result_.problems = 1 + (options.lastStep >= 2 ? count : 0) + (options.lastStep >= 3 ? count * count : 0);
    }

    ExactResult run() && {
        startFromTheSearch();
        // Further passes give the remaining time to the problems that are not proven yet. The proven ones take none.
        for (int pass = 0; pass < 3 && (pass == 0 || (result_.proven < result_.problems &&
                                                      deadline_.secondsLeft() > 1 && !deadline_.isOver()));
             ++pass) {
            const int proven = std::exchange(result_.proven, 0);
            result_.solved = 0;
            isRetry_ = pass > 0;
            const Verdict first = solve(1, Objective::PassengerCost, kNoCaps, options_.lastStep > 1 ? 0.4 : 1);
            if (options_.lastStep >= 2) solveTheGrid(first.best->objectives.passengerCost);
            result_.proven = std::max(result_.proven, proven);
        }
        result_.seconds = deadline_.secondsGone();
        return std::move(result_);
    }

private:
    void startFromTheSearch() {
        constexpr std::int64_t kMoves = 2000;
        const SearchResult found = searchAlike(situation_, options_, kMoves, stop_);
        result_.normal = found.normal;
        if (found.front.empty()) return;
        const Shortlist shortlist(found.front, found.normal.objectives);
        for (const Role role : kRoles) prover_.imitate(found.front[shortlist[role]]->plan, deadline_.part(0.05));
    }

    void solveTheGrid(double leastPassengerCost) {
        std::vector<Objectives> caps;
        for (const double epsilon : epsilons_) {
            const Objectives cap{epsilon * leastPassengerCost, mip::kInfinity, mip::kInfinity};
            if (deadline_.isOver()) return;
            caps.push_back({cap.passengerCost, mip::kInfinity,
                            solve(2, Objective::Deviation, cap, fairShare()).best->objectives.deviation});
        }
        for (const Objectives& cap : caps) {
            for (const double epsilon : epsilons_) {
                if (options_.lastStep < 3 || deadline_.isOver()) return;
                solve(3, Objective::OperatingCost, {cap.passengerCost, mip::kInfinity, epsilon * cap.deviation},
                      fairShare());
            }
        }
    }

    /// The share of the remaining time that the next problem may take. It is well above an even share, since most of
    /// the grid's problems are settled at once by another's answer.
    [[nodiscard]] double fairShare() const { return isRetry_ ? 0.5 : 10.0 / (result_.problems - result_.solved + 9); }

    Verdict solve(int step, Objective goal, const Objectives& caps, double share) {
        Verdict verdict = prover_.minimise(goal, caps, deadline_.part(share));
        const Proof proof = proofOf(step, goal, caps, verdict);
        const Plan plan = planOf(graph_, verdict.best->arcs);
        add({std::make_shared<ScoredPlan>(ScoredPlan{plan, evaluator_.score(plan)}), proof});
        if (step == 1) result_.passengerBound = verdict.bound;
        ++result_.solved;
        result_.proven += proof.isProven() ? 1 : 0;
        result_.seconds = deadline_.secondsGone();
        if (listener_) listener_(result_);
        return verdict;
    }

    void add(ExactPoint point) {
        std::vector<ExactPoint>& points = result_.points;
        const Objectives objectives = modelObjectivesOf(point);
        for (ExactPoint& other : points) {
            if (modelObjectivesOf(other) == objectives && point.proof.gap < other.proof.gap) other.proof = point.proof;
            if (modelObjectivesOf(other).isNoWorseThan(objectives)) return;
        }
        std::erase_if(points, [&](const ExactPoint& other) { return objectives.dominates(modelObjectivesOf(other)); });
        points.push_back(std::move(point));
        std::ranges::stable_sort(points, {}, [](const ExactPoint& one) { return one.proof.passengerCost; });
    }

    const Situation& situation_;
    const ExactOptions& options_;
    const std::function<void(const ExactResult&)>& listener_;
    Deadline deadline_;
    std::stop_token stop_;
    TrainGraph graph_ = graphFor(situation_, options_);
    Prover prover_{graph_, options_};
    PriorityList passengers_{situation_.scenario(), options_.seed};
    Evaluator evaluator_{situation_, passengers_};
    std::vector<double> epsilons_;
    bool isRetry_ = false;
    ExactResult result_;
};

}  // namespace

ModelSize sizeOfExactModel(const Situation& situation, const ExactOptions& options) {
    const TrainGraph graph = graphFor(situation, options);
    Prover prover(graph, options);
    if (const SearchResult found = searchAlike(situation, options, 0, {}); !found.front.empty())
        prover.imitate(found.front.front()->plan, Deadline(10));
    const mip::Model model = prover.program().modelFor(Objective::PassengerCost, kNoCaps);
    const auto isFree = [](const Vehicle& vehicle) { return vehicle.train != nullptr && vehicle.origin; };
    return {static_cast<std::size_t>(std::ranges::count_if(graph.vehicles, isFree)),
            graph.emergency.count,
            prover.groups().size(),
            model.rows.size(),
            model.columns.size(),
            static_cast<std::size_t>(std::ranges::count_if(model.columns, &mip::Column::isInteger))};
}

std::string exportExactModel(const Situation& situation, const ExactOptions& options, ModelFormat format) {
    constexpr std::size_t kMostColumns = 3'000'000;
    const TrainGraph graph = graphFor(situation, options);
    const std::vector<Group> groups = commoditiesWithForesight(situation.scenario());
    Program program(graph, ArcSet(graph.arcs.size(), true));
    program.addPassengers(groups, {std::vector(groups.size(), kNoJourney)}, kMostColumns);
    const mip::Model model = program.modelFor(Objective::PassengerCost, kNoCaps);
    return format == ModelFormat::Lp ? mip::asLp(model) : mip::asMps(model);
}

ExactResult solveExactly(const Situation& situation, const ExactOptions& options, const std::stop_token& stop,
                         const std::function<void(const ExactResult&)>& listener) {
    return EpsilonProcedure(situation, options, stop, listener).run();
}

DesignedTimetable designTimetable(const Scenario& scenario, const TimetableBrief& brief, const ExactOptions& options,
                                  const std::stop_token& stop) {
    if (brief.until <= brief.from)
        throw std::invalid_argument("the last departure is not after the first. Correct the times.");
    const Deadline deadline(options.seconds, stop);
    DesignedTimetable designed{
        {scenario.name + ", designed", "The timetable is designed by the exact model.", scenario.network}};
    Scenario& blank = designed.scenario;
    blank.demand = scenario.demand;
    blank.settings = scenario.settings;
    blank.settings.now.reset();
    blank.settings.optOutMinutes = scenario.settings.optOutMinutes.value_or(inMinutes(brief.until - brief.from));
    const auto yards = static_cast<int>(std::ranges::count_if(scenario.network.stations(), &Station::yard));
    if (yards == 0)
        throw std::invalid_argument("trains run from yard to yard, and there is none. Make some stations yards.");

    const Situation situation(blank, {}, Time());
    const TrainGraph graph = reschedulingGraph(
        situation,
        {.step = options.step,
         .until = brief.until,
         .emergency = {yards * brief.trainsFromEachYard, brief.trainsFromEachYard, brief.capacity, brief.from, true}});
    Prover prover(graph, options);
    const Verdict forPassengers = prover.minimise(Objective::PassengerCost, kNoCaps, deadline.part(0.7));
    const Objectives caps{forPassengers.best->objectives.passengerCost, mip::kInfinity, mip::kInfinity};
    const Verdict cheapest = prover.minimise(Objective::OperatingCost, caps, deadline);
    designed.passengers = proofOf(0, Objective::PassengerCost, kNoCaps, forPassengers);
    designed.operating = proofOf(0, Objective::OperatingCost, caps, cheapest);
    for (Train& train : emergencyTrainsOn(graph, cheapest.best->arcs)) {
        train.name = std::to_string(blank.trains.size() + 1);
        train.line =
            blank.network[train.calls.front().station].code + "-" + blank.network[train.calls.back().station].code;
        blank.addTrain(std::move(train));
    }
    return designed;
}

}  // namespace turnback
