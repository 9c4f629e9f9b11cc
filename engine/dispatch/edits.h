#pragma once

#include <string>
#include <string_view>

#include "engine/model/situation.h"

/// These are the elementary changes to a plan. Most name a running train and one of its calls. They return false and
/// leave the plan as it was if the change cannot be made, for example because the train has already left the call. None
/// looks at other trains: `retime` works out the knock-on delays.
namespace turnback {

/// Returns the plan's own copy of a running train, and adds one if the train has so far run as planned. The result is
/// null if no such train runs. It is valid until the plan gains or loses a train.
Train* takeIntoPlan(const Situation& situation, Plan& plan, std::string_view train);

/// These two make a name that no train has yet, by adding a letter (for a piece) or a number (for an extra) to `stem`.
std::string freePieceName(const Situation& situation, const Plan& plan, std::string_view stem);
std::string freeExtraName(const Situation& situation, const Plan& plan, std::string_view stem);

/// Sets the times from a call's departure on to the earliest that the train alone could keep.
void runEarliest(const Situation& situation, Train& train, std::size_t fromCall);
/// Makes the call the train's last; at call 0 the train no longer runs.
void truncate(Train& train, std::size_t lastCall);

bool endShort(const Situation& situation, Plan& plan, std::string_view train, std::size_t call);
/// Cancels the train. One that has already set out ends at the next station where it can.
bool cancel(const Situation& situation, Plan& plan, std::string_view train);

/// The train leaves the call no earlier than `until`, and makes up time afterwards where it can.
bool hold(const Situation& situation, Plan& plan, std::string_view train, std::size_t call, Time until);
/// Drops every wait from the call on.
bool release(const Situation& situation, Plan& plan, std::string_view train, std::size_t call);
/// Moves every time from the call's departure on, later or earlier, within the limits of the train's own rules.
bool shift(const Situation& situation, Plan& plan, std::string_view train, std::size_t call, Seconds by);

bool addStop(const Situation& situation, Plan& plan, std::string_view train, std::size_t call);
/// Turns a stop that the train was not planned to make back into a pass.
bool removeStop(const Situation& situation, Plan& plan, std::string_view train, std::size_t call);

/// Undoes every measure on a planned train that is not yet past: it runs as planned from where it is.
void restore(const Situation& situation, Plan& plan, TrainId original);

/// Removes a plan's duties, if it has any, together with the capacities that they set on legs that are yet to leave.
void dropCirculation(const Situation& situation, Plan& plan);

/// Puts a plan in its canonical form. Trains whose unit is gone are cancelled, formed trains get their unit's size,
/// trains that run as planned are left out, and the rest are sorted. The circulation and the concept are dropped.
void tidy(const Situation& situation, Plan& plan);

}  // namespace turnback
