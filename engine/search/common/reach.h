#pragma once

#include <vector>

#include "engine/search/common/guidance.h"
#include "engine/search/common/options.h"

namespace turnback::detail {

/// A stretch of one or more consecutive disrupted links, and the period of the disruption. A stretch of several links
/// is one that some train would have run through.
struct Gap {
    StationPath stations;
    Time start;
    Time end;
};

/// The part of the timetable that a search works on.
class Reach {
public:
    Reach(const Situation& situation, Scope scope, const Guidance& guidance, bool keepsSets = true);

    /// Whether plans have to be runnable, and not only lawful.
    [[nodiscard]] bool keepsSets() const { return keepsSets_; }
    /// The trains that would run over a disrupted link, are locked, or are changed by the plan in force or the plan to
    /// start from. With `Scope::All`, every train that still has a leg to run is included. Any measure may act on them.
    [[nodiscard]] const std::vector<TrainId>& touched() const { return touched_; }
    /// The touched trains, and those that their passengers could change to or from, which may be asked to help.
    [[nodiscard]] const std::vector<TrainId>& involved() const { return involved_; }
    [[nodiscard]] bool isTouched(TrainId train) const { return isTouched_[train]; }
    /// The longest planned train of each line from each station where that line starts, for lines that are touched
    /// or that offer a way round a gap. Extra trains follow their routes.
    [[nodiscard]] const std::vector<TrainId>& patterns() const { return patterns_; }
    [[nodiscard]] const std::vector<Gap>& gaps() const { return gaps_; }
    /// No new extra train or bus sets out after this time.
    [[nodiscard]] Time horizon() const { return horizon_; }

private:
    void findGaps(const Situation& situation);
    void addGap(const Situation& situation, StationPath stations, Time at);
    void findInvolved(const Situation& situation);
    void findPatterns(const Situation& situation);

    bool keepsSets_;
    std::vector<TrainId> touched_;
    std::vector<TrainId> involved_;
    IdVector<TrainId, bool> isTouched_;
    std::vector<TrainId> patterns_;
    std::vector<Gap> gaps_;
    Time horizon_;
};

}  // namespace turnback::detail
