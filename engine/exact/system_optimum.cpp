#include "engine/exact/system_optimum.h"

#include <cmath>

#include "engine/exact/passenger_graph.h"
#include "engine/mip/relaxation.h"

namespace turnback {
namespace {

using namespace detail;
using namespace detail::exact;

/// Finds the system optimum by column generation. The master problem is a linear program with a column for each
/// journey, and pricing is a shortest path search in which the duals of the legs' capacities are tolls. Every group
/// starts on its cheapest journey, and the master problem only gains the legs that turn out overfull and the groups
/// that ride them.
class ColumnGeneration {
public:
    ColumnGeneration(const Situation& situation, const Timetable& timetable)
        : trains_(graphOf(situation, timetable)), groups_(commoditiesOf(situation.scenario())) {}

    SystemOptimum solve(const Deadline& deadline) && {
        SystemOptimum best{findCheaperJourneys().first};
        while (true) {
            const bool hasGrown = watchOverfullLegs();
            if (!hasGrown && isPricedOut_) return {std::round(cost() * 1e4) / 1e4, true};
            if (relaxation_.solve(deadline) != SolveStatus::Optimal) return best;
            for (const ArcId leg : rows_.ids())
                tolls_[leg] = rows_[leg] ? std::max(0.0, -relaxation_.dualOf(*rows_[leg])) : 0;
            const auto [bound, isPricedOut] = findCheaperJourneys();
            best.passengerCost = std::max(best.passengerCost, bound);
            isPricedOut_ = isPricedOut;
        }
    }

private:
    struct Option {
        std::size_t group = 0;
        /// Empty for opting out.
        std::vector<ArcId> legs;
        double minutes = 0;
        /// Unset while this is a group's first choice and has met no overfull leg. The whole group then takes it.
        std::optional<mip::ColumnId> column;
    };

    [[nodiscard]] double sizeOf(std::size_t group) const { return passengersOf(groups_[group].size); }
    [[nodiscard]] double flowOn(const Option& option) const {
        return option.column ? relaxation_.valueOf(*option.column) : sizeOf(option.group);
    }
    [[nodiscard]] double cost() const {
        double minutes = model_.columns.empty() ? 0 : relaxation_.objective();
        for (const Option& option : options_) minutes += option.column ? 0 : sizeOf(option.group) * option.minutes;
        return minutes;
    }

    /// The group's cheapest journey under the present tolls, or opting out. Its `minutes` include the tolls.
    [[nodiscard]] Option cheapestOf(std::size_t group, const BySpot<PassengerGraph::Onward>& onward) const {
        Option option{group, {}, minutesOfCost(groups_[group].optOutCost)};
        const std::optional<PassengerGraph::Access> start = graph_.bestStartOf(groups_[group], onward);
        if (!start || start->minutes > option.minutes) return option;
        option.minutes = start->minutes;
        for (const Hop* hop = onward[start->spot].hop; hop != nullptr; hop = onward[hop->to].hop) {
            if (hop->needs) option.legs.push_back(*hop->needs);
        }
        return option;
    }

    /// The pricing step: it adds each group's cheapest journey if that has a negative reduced cost. Returns the
    /// Lagrangian bound, and whether no column was added.
    std::pair<double, bool> findCheaperJourneys() {
        const bool isFirst = options_.empty();
        const std::size_t columns = model_.columns.size();
        double bound = 0;
        for (const ArcId leg : tolls_.ids())
            bound -= tolls_[leg] > 0 ? tolls_[leg] * trains_.capacityOn(trains_.arcs[leg]) : 0;
        BySpot<PassengerGraph::Onward> onward;
        std::optional<StationId> destination;
        for (std::size_t group = 0; group < groups_.size(); ++group) {
            if (!isFirst && !groupRows_[group]) {
                bound += sizeOf(group) * options_[group].minutes;
                continue;
            }
            if (std::exchange(destination, groups_[group].destination) != groups_[group].destination)
                onward = graph_.towards(*destination, tolls_);
            Option option = cheapestOf(group, onward);
            bound += sizeOf(group) * option.minutes;
            if (!isFirst && option.minutes > relaxation_.dualOf(*groupRows_[group]) - 1e-5) continue;
            for (const ArcId leg : option.legs) {
                option.minutes -= tolls_[leg];
                users_[leg].push_back(options_.size());
            }
            options_.push_back(std::move(option));
            if (!isFirst) enter(options_.back());
        }
        return {bound, model_.columns.size() == columns};
    }

    void enter(Option& option) {
        std::optional<mip::RowId>& row = groupRows_[option.group];
        if (!row) {
            row = model_.rows.add(mip::exactly(sizeOf(option.group)));
            model_.put(*row, model_.columns.add({minutesOfCost(groups_[option.group].optOutCost)}), 1);
        }
        option.column = model_.columns.add({option.minutes});
        model_.put(*row, *option.column, 1);
        for (const ArcId leg : option.legs) {
            if (rows_[leg]) model_.put(*rows_[leg], *option.column, 1);
        }
    }

    bool watchOverfullLegs() {
        std::vector<ArcId> overfull;
        for (const ArcId leg : users_.ids()) {
            if (rows_[leg] || users_[leg].empty()) continue;
            double load = 0;
            for (const std::size_t option : users_[leg]) load += flowOn(options_[option]);
            if (load > trains_.capacityOn(trains_.arcs[leg]) + 1e-6) overfull.push_back(leg);
        }
        for (const ArcId leg : overfull) {
            const mip::RowId row = model_.rows.add(mip::atMost(trains_.capacityOn(trains_.arcs[leg])));
            for (const std::size_t index : users_[leg]) {
                if (!options_[index].column) enter(options_[index]);
                model_.put(row, *options_[index].column, 1);
            }
            rows_[leg] = row;
        }
        return !overfull.empty();
    }

    TrainGraph trains_;
    std::vector<Group> groups_;
    PassengerGraph graph_{trains_, ArcSet(trains_.arcs.size())};
    /// Each group's first choice is at the group's own index. The journeys found later follow.
    std::vector<Option> options_;
    IdVector<ArcId, std::vector<std::size_t>> users_{trains_.arcs.size()};
    IdVector<ArcId, double> tolls_{trains_.arcs.size()};
    IdVector<ArcId, std::optional<mip::RowId>> rows_{trains_.arcs.size()};
    std::vector<std::optional<mip::RowId>> groupRows_{groups_.size()};
    bool isPricedOut_ = true;
    mip::Model model_;
    mip::Relaxation relaxation_{model_};
};

}  // namespace

SystemOptimum systemOptimum(const Situation& situation, const Plan& plan, double seconds, const std::stop_token& stop) {
    const Deadline deadline(seconds, stop);
    return ColumnGeneration(situation, situation.timetable(plan)).solve(deadline);
}

}  // namespace turnback
