#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/mip/solver.h"
#include "engine/passengers/journey.h"

namespace turnback {

struct CorridorCall {
    StationId station;
    /// The station's index along the corridor.
    std::size_t place = 0;
    Time arrival;
    Time departure;
    bool stop = true;
    bool board = true;
    bool alight = true;
};

/// One step of a train's blocking-time stairway.
struct BlockingTime {
    /// The block's index in `CorridorFacts::blocks`.
    std::size_t block = 0;
    /// Where the train enters and leaves the block, as positions along the corridor. Stations are at whole numbers, so
    /// 2.5 is half way from the station with index 2 to the next.
    double from = 0;
    double to = 0;
    Time enters;
    Time leaves;
    /// When the block is free for another train, which is its set-up time after this one leaves.
    Time released;
};

/// A train for as long as it stays on the corridor, with the times of the plan.
struct CorridorTrain {
    std::string name;
    std::string label;
    std::string line;
    std::optional<TrainId> original;
    /// The index that its first call on the corridor has among all the train's calls.
    std::size_t firstCall = 0;
    std::vector<CorridorCall> calls;
};

struct TrainRun {
    std::vector<CorridorCall> calls;
    std::vector<BlockingTime> stairway;
};

/// Two trains' blocking times overlap.
struct BlockConflict {
    std::size_t first = 0;
    std::size_t second = 0;
    /// The second train's blocking time, cut down to the overlap. The overlap lasts from `enters` to `released`.
    BlockingTime overlap;
};

struct PassengerPath {
    StationId origin;
    StationId destination;
    Time setsOut;
    double passengers = 0;
    Time plannedArrival;
    Time arrival;
    /// The rides refer to the study's trains and to their calls on the corridor. Empty if the passengers give up.
    std::vector<Ride> rides;
};

/// Something that a dispatcher has to do or to know, in words.
struct Decision {
    /// `Order` is a change in which of two trains goes first. `Kept` and `Dropped` are about passengers' connections.
    enum class Kind : std::uint8_t { Conflict, Order, Route, Hold, Kept, Dropped, Warning };

    Kind kind = Kind::Order;
    Time time;
    StationId station;
    /// The train that it is about, and the other one if there are two.
    std::size_t train = 0;
    std::optional<std::size_t> other;
    std::string text;
};

/// "Conflict", "Order", and so on.
std::string_view nameOf(Decision::Kind kind);

/// Times for every train on every block, and what they mean for the passengers.
struct BlockSchedule {
    /// There is one run for each of the study's trains, in the same order.
    std::vector<TrainRun> runs;
    /// Only the timetable and the forecast can have conflicts. A method's schedule has none.
    std::vector<BlockConflict> conflicts;
    std::vector<PassengerPath> paths;
    /// Sorted by time.
    std::vector<Decision> decisions;
    /// The total travel time of all passengers, from setting out to arriving.
    double travelMinutes = 0;
    /// The trains' lateness at their last calls, summed.
    double trainDelayMinutes = 0;
    /// How the integer program of H1 or of the full model has ended. Unset for the other methods.
    std::optional<SolveStatus> status;
    /// The lower bound on `travelMinutes` that the full model has proven. Unset for the other methods.
    std::optional<double> boundMinutes;
    /// How many rounds of scheduling and passenger routing H3 has made. It is 0 for the other methods.
    int iterations = 0;
    double seconds = 0;
};

}  // namespace turnback
