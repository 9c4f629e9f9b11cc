#pragma once

#include <QString>

/// The definitions that tool tips give of the passenger figures. Each figure has just this one.
namespace turnback::ui {

inline constexpr const char* kMeaningOfGivingUp =
    "Passengers whose best journey left is so much worse than usual that they stay at home, or leave the railway where "
    "they are.";
inline constexpr const char* kMeaningOfRefused =
    "Passengers who wanted this train first and found no room, here or further on. Each counts once, where they were "
    "to "
    "board. Outside the simulation they know beforehand, and do not come to the platform for it.";
inline constexpr const char* kMeaningOfCrowd =
    "Passengers on the platforms: those between two trains, and for ten minutes those who have given up there. In the "
    "simulation, those who wait for their first train are there too.";
inline constexpr const char* kMeaningOfWaitingAtHome =
    "Passengers who would have liked to leave already, and wait at home or at work for their first train.";
inline constexpr const char* kMeaningOfSimulation =
    "The simulation is a second opinion, in which nobody stays at home: everyone comes to the platform at the time "
    "they "
    "want, and heads for the earliest arrival. Its figures cannot be set beside the others.";
inline constexpr const char* kMeaningOfReplanning =
    "Since the news, passengers count as having known of the orders in force. So their figures are lower than those of "
    "earlier versions, and cannot be compared with them.";
inline constexpr const char* kMeaningOfForesight =
    "Passengers choose as if they had known of the disruption all along. By default they ride their usual journeys "
    "until "
    "it is known. Change this in the Run menu.";
inline constexpr const char* kMeaningOfWarnings =
    "The crowd is the one on a station's platforms that most exceeds normal service. Passengers count as held if their "
    "train stands between two stations for five minutes or more. They lose their last way home if no train is left "
    "that "
    "day which would take them there.";

/// The definition of a compared figure, by its name. A name that explains itself is given back.
QString meaningOf(const QString& figure);

}  // namespace turnback::ui
