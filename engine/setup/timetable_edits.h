#pragma once

#include "engine/setup/revision.h"

/// Changes to the planned trains. An edit that cannot be made throws `Refusal`.
namespace turnback::setup {

/// Sets the train's name, line, capacity, seats and mode from `description`. Its calls stay.
void describeTrain(Revision& revision, TrainId id, const Train& description);
void shiftTrain(Revision& revision, TrainId id, Seconds by);
/// Adds a copy that runs `later` than the train. It gets a name of its own, and has no trip in the source feed.
TrainId copyTrain(Revision& revision, TrainId id, Seconds later);
/// Sets the call's times and its `stop`, `board` and `alight`. The train's later calls move as far as this call's
/// departure does.
void setCall(Revision& revision, TrainId id, std::size_t index, Call call);
/// Keeps the calls from `first` to `last`.
void shortenTrain(Revision& revision, TrainId id, std::size_t first, std::size_t last);

/// Trains at a regular interval, at the links' running times.
struct RegularLine {
    std::string name;
    /// The line's two ends, and any stations between them that decide its route, in running order.
    StationPath stations;
    /// If this is false, trains stop only at `stations` and pass the others.
    bool stopsEverywhere = true;
    Time first = timeOfDay(6, 0);
    /// No outbound train leaves the first station later than this.
    Time last = timeOfDay(22, 0);
    Seconds interval = minutes(30);
    /// A return train leaves the far end this long after each outbound train has left the first station. If this is
    /// unset, there are no return trains.
    std::optional<Seconds> backAfter = Seconds(0);
    Seconds dwell = minutes(1);
    int capacity = 400;
    std::optional<int> seats;
    Mode mode = Mode::Train;
};

/// Builds the line's first outbound train, without a name.
Train patternOf(const Network& network, const RegularLine& line);
/// Outbound trains get odd numbers and return trains even ones. Returns how many trains were added.
std::size_t addLine(Revision& revision, const RegularLine& line);

}  // namespace turnback::setup
