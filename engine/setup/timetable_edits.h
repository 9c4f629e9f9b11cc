#pragma once

#include "engine/setup/revision.h"

/// Changes to the planned trains. All throw `Refusal`.
namespace turnback::setup {

/// Takes the name, line, capacity, seats and mode.
void describeTrain(Revision& revision, TrainId id, const Train& description);
void shiftTrain(Revision& revision, TrainId id, Seconds by);
/// The copy gets a name of its own, and none in the source feed.
TrainId copyTrain(Revision& revision, TrainId id, Seconds later);
/// Takes the times and the doors. All later times of the train move as far as the changed one does.
void setCall(Revision& revision, TrainId id, std::size_t index, Call call);
/// Keeps the calls from `first` to `last`.
void shortenTrain(Revision& revision, TrainId id, std::size_t first, std::size_t last);

/// Trains at a regular interval, at the links' running times.
struct RegularLine {
    std::string name;
    /// Its two ends and any stations between that decide its way, in order.
    StationPath stations;
    /// Otherwise only at `stations`.
    bool stopsEverywhere = true;
    Time first = timeOfDay(6, 0);
    /// No train leaves later.
    Time last = timeOfDay(22, 0);
    Seconds interval = minutes(30);
    /// Trains back leave the other end this long after each train out has left. Unset: there are none.
    std::optional<Seconds> backAfter = Seconds(0);
    Seconds dwell = minutes(1);
    int capacity = 400;
    std::optional<int> seats;
    Mode mode = Mode::Train;
};

/// Its first train out, without a name.
Train patternOf(const Network& network, const RegularLine& line);
/// Trains out get odd numbers and trains back even ones. Returns how many were added.
std::size_t addLine(Revision& revision, const RegularLine& line);

}  // namespace turnback::setup
