#pragma once

#include "engine/stock/solution.h"

namespace turnback::detail::stock {

/// A transition that is not part of a solution, but could be part of a better one.
struct Candidate {
    /// A lower bound on the cost of any solution that has this transition.
    double bound = 0;
    ConnectionId connection;
    std::size_t transition = 0;
    auto operator<=>(const Candidate&) const = default;
};
/// Every transition that the solution's prices cannot rule out of a better solution, the lowest bound first.
std::vector<Candidate> candidatesFor(const Problem& problem, const Solution& solution);

/// A smaller copy of a problem, which has only the transitions of one choice and some further ones. `narrowed`
/// translates a choice from the whole problem's numbering into the core's, and `widened` translates it back.
class Core {
public:
    Core(const Problem& whole, const Choice& choice, std::span<const Candidate> further);

    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] Choice narrowed(Choice choice) const;
    [[nodiscard]] Choice widened(Choice choice) const;

private:
    Problem problem_;
    /// For each connection, the places that the kept transitions have in the whole problem, ascending.
    IdVector<ConnectionId, std::vector<std::size_t>> kept_;
};

/// Solves the path model on ever larger cores, since the whole problem is too slow for it. `start` is the Composition
/// Model's solution, whose prices decide which transitions come first.
Solution solveCoresByPaths(const Problem& problem, const Effort& effort, Solution start);

}  // namespace turnback::detail::stock
