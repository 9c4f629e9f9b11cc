#pragma once

#include <functional>
#include <map>
#include <set>
#include <stdexcept>

#include "engine/model/scenario.h"

namespace turnback::setup {

/// An edit that would leave the scenario unsound. `what()` says why, and what to do instead.
class Refusal : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A planned call with its names in the source feed, so that the two move together.
struct SourcedCall {
    Call call;
    FeedStop source;
    /// Of a block's trips, the ones that bring the train here and take it on. Empty at a call that is new.
    std::string arrivesAs;
    std::string leavesAs;
};

/// A scenario being edited. It remembers what became of every id, so that plans and incidents can follow.
/// After a `Refusal` it may be half changed, and is to be thrown away.
class Revision {
public:
    explicit Revision(Scenario original);

    Scenario scenario;
    /// What else an edit took with it, a sentence each.
    std::vector<std::string> remarks;

    /// By the original's ids.
    [[nodiscard]] std::optional<StationId> successorOf(StationId station) const { return stations_[station]; }
    [[nodiscard]] std::optional<TrainId> successorOf(TrainId train) const { return trains_[train]; }
    [[nodiscard]] const std::vector<LinkId>& successorsOf(LinkId link) const { return links_[link]; }

    /// Afterwards two calls in a row at one station are one, and passes at the ends are gone. A train that is left
    /// with no leg goes.
    void rewriteCalls(const std::function<void(const Train&, std::vector<SourcedCall>&)>& rewrite);
    void dropTrains(const std::set<TrainId>& trains);
    /// No train may run over them any more. Their disruptions move to the links given for each.
    void dropLinks(const std::map<LinkId, std::vector<LinkId>>& heirs);
    /// It may have no links or calls any more. Its passengers move to the heir, or go.
    void dropStation(StationId station, std::optional<StationId> heir);

private:
    IdVector<StationId, std::optional<StationId>> stations_;
    IdVector<TrainId, std::optional<TrainId>> trains_;
    IdVector<LinkId, std::vector<LinkId>> links_;
};

/// Refuses a code or a name that is empty, padded, or a formula to a spreadsheet.
void expectUsableName(std::string_view what, const std::string& name);

}  // namespace turnback::setup
