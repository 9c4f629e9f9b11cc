#pragma once

#include "engine/base/deadline.h"
#include "engine/exact/exact.h"
#include "engine/exact/program.h"

namespace turnback::detail::exact {

inline constexpr Objectives kNoCaps{mip::kInfinity, mip::kInfinity, mip::kInfinity};

/// A timetable in the graph, with its objectives under the system optimum.
struct Candidate {
    ArcSet arcs;
    Objectives objectives;
};

struct Verdict {
    /// The best known timetable that keeps the caps.
    std::shared_ptr<const Candidate> best;
    double bound = 0;
    SolveStatus status = SolveStatus::Optimal;
};

/// Minimises one objective under caps on the others, for one problem after another on the same graph. It remembers
/// every timetable found and every bound proven, and these often settle a later problem without a solver.
///
/// A small integer program goes to the solver whole. A large one is narrowed down:
/// 1. A first-order method solves its relaxation roughly, which gives a lower bound and a reduced cost for each arc.
/// 2. Programs over just the arcs that the relaxation uses give good timetables.
/// 3. Programs over ever more arcs, those of least reduced cost first, raise the bound until the arcs left out cannot
///    be part of a timetable that is better by more than the gap.
///
/// If there are too many journeys, each group keeps only its cheaper ones under a relaxed `Horizon`, which is widened
/// for the groups that turn out to want the others.
class Prover {
public:
    /// The graph must outlive it.
    Prover(const TrainGraph& graph, const ExactOptions& options);

    /// Adds to the known timetables the one in the graph that is most like the plan.
    void imitate(const Plan& plan, const Deadline& deadline);
    /// At least one known timetable must keep the caps.
    Verdict minimise(Objective goal, const Objectives& caps, const Deadline& deadline);

    /// The program over all arcs, which is built at the first call. Throws `ModelTooLarge`.
    const Program& program();
    [[nodiscard]] const std::vector<Group>& groups() const { return groups_; }

private:
    struct Problem {
        Objective goal;
        Objectives caps;
        Deadline deadline;
        Verdict verdict;
    };

    std::shared_ptr<const Candidate> learn(ArcSet arcs);
    [[nodiscard]] std::shared_ptr<const Candidate> bestKnown(Objective goal, const Objectives& caps) const;
    /// For each group, the cost of its cheapest journey on these arcs, or of opting out if that is less, plus `more`
    /// minutes.
    [[nodiscard]] std::vector<double> costsOn(const ArcSet& arcs, double more) const;
    /// Brings the verdict up to date, and returns whether the problem is proven or out of time.
    bool isSettled(Problem& problem) const;
    /// Takes the three steps above, for a program that is too large for the solvers as it is.
    void narrowDown(Problem& problem);
    void searchCores(Problem& problem, const IdVector<ArcId, double>& shares);
    /// Solves the problem over the open arcs. `boundOfOthers` is a lower bound for the timetables that use any other.
    void branch(Problem& problem, const ArcSet& open, double boundOfOthers);

    const TrainGraph& graph_;
    const ExactOptions& options_;
    std::vector<Group> groups_;
    std::vector<std::shared_ptr<const Candidate>> known_;
    /// The lower bounds proven so far, each with its goal and its caps. A bound also holds under any tighter caps.
    std::vector<std::tuple<Objective, Objectives, double>> bounds_;
    Horizon horizon_{{}, true};
    std::optional<Program> program_;
};

}  // namespace turnback::detail::exact
