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
    /// The ids of the feed's trips as which the train arrives here and leaves. They differ where two trips of a GTFS
    /// block meet, and are empty at a call that an edit has added.
    std::string arrivesAs;
    std::string leavesAs;
};

/// A scenario being edited. It remembers what became of every id, so that plans and incidents can follow.
/// After a `Refusal` it may be half changed, and is to be thrown away.
class Revision {
public:
    explicit Revision(Scenario original);

    Scenario scenario;
    /// Sentences for the user on what else the edits removed.
    std::vector<std::string> remarks;

    /// These take an id of the original scenario and return what it has become, or nothing if it was removed.
    [[nodiscard]] std::optional<StationId> successorOf(StationId station) const { return stations_[station]; }
    [[nodiscard]] std::optional<TrainId> successorOf(TrainId train) const { return trains_[train]; }
    [[nodiscard]] const std::vector<LinkId>& successorsOf(LinkId link) const { return links_[link]; }

    /// Lets `rewrite` change the calls of every train, and then tidies them: consecutive calls at one station are
    /// merged, and passes at the ends are dropped. A train that is left with no leg is removed.
    void rewriteCalls(const std::function<void(const Train&, std::vector<SourcedCall>&)>& rewrite);
    void dropTrains(const std::set<TrainId>& trains);
    /// Removes the links that are keys of `heirs`, and moves their disruptions to the links listed for each. No train
    /// may still run over them.
    void dropLinks(const std::map<LinkId, std::vector<LinkId>>& heirs);
    /// Removes a station that no longer has links or calls. Its passengers move to `heir`, or are removed if that is
    /// unset.
    void dropStation(StationId station, std::optional<StationId> heir);

private:
    IdVector<StationId, std::optional<StationId>> stations_;
    IdVector<TrainId, std::optional<TrainId>> trains_;
    IdVector<LinkId, std::vector<LinkId>> links_;
};

/// Refuses a code or a name that is empty, padded, or a formula to a spreadsheet.
void expectUsableName(std::string_view what, const std::string& name);

}  // namespace turnback::setup
