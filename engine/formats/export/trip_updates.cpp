#include <algorithm>
#include <set>

#include <protozero/pbf_builder.hpp>

#include "engine/formats/export/feed_names.h"
#include "engine/formats/export/realtime_messages.h"

namespace turnback::detail {
namespace {

using protozero::pbf_builder;
using namespace realtime;

constexpr std::int32_t kFullDataset = 0;

class UpdateWriter {
public:
    UpdateWriter(const Situation& situation, const Plan& plan, const ExportOptions& options)
        : situation_(situation),
          plan_(plan),
          names_(situation, plan),
          calendar_(situation.scenario(), options, file_.warnings) {}

    ExportedFile write() {
        writeHeader();
        std::set<TrainId> updated;
        for (const Train& train : plan_.trains) {
            if (train.calls.empty()) continue;
            if (names_.carriesPlannedTrip(train)) {
                updated.insert(*train.original);
                writePlannedTrip(situation_.originalOf(train), &train);
            } else {
                writeNewTrip(train);
            }
        }
        for (const Train& train : plan_.trains) {
            if (train.original && updated.insert(*train.original).second)
                writePlannedTrip(situation_.originalOf(train), nullptr);
        }
        if (addedStops_ > 0)
            file_.warnings.push_back(
                "An update cannot add a stop to a planned trip; stops left out: " + std::to_string(addedStops_) + ".");
        return std::move(file_);
    }

private:
    void writeHeader() {
        pbf_builder<FeedHeader> header(feed_, FeedMessage::Header);
        header.add_string(FeedHeader::Version, "2.0");
        header.add_enum(FeedHeader::Incrementality, kFullDataset);
        header.add_uint64(FeedHeader::Timestamp, static_cast<std::uint64_t>(calendar_.posixTime(situation_.now())));
    }

    template <class WriteBody>
    void writeEntity(const Train& train, const FeedStretch& stretch, TripRelationship relationship,
                     WriteBody writeBody) {
        pbf_builder<FeedEntity> entity(feed_, FeedMessage::Entity);
        entity.add_string(FeedEntity::Id, std::to_string(++entities_));
        pbf_builder<TripUpdate> update(entity, FeedEntity::TripUpdate);
        {
            pbf_builder<TripDescriptor> trip(update, TripUpdate::Trip);
            trip.add_string(TripDescriptor::TripId, stretch.tripId.data(), stretch.tripId.size());
            trip.add_string(TripDescriptor::StartTime, gtfsTime(train.calls[stretch.first].departure));
            trip.add_string(TripDescriptor::StartDate, calendar_.date.compact());
            trip.add_enum(TripDescriptor::Relationship, static_cast<std::int32_t>(relationship));
            // Only the first trip's route is known: the later trips of a block may belong to other routes.
            const bool lacksRoute =
                train.original && !sourceOf(train).tripId.empty() && sourceOf(train).routeId.empty();
            if (stretch.first == 0 && !(lacksRoute && relationship != TripRelationship::New))
                trip.add_string(TripDescriptor::RouteId, names_.routeId(train));
        }
        writeBody(update);
    }

    /// `planned` is null on a new trip, which has times but no delays.
    void writeTimes(pbf_builder<StopTimeUpdate>& stop, const Call& call, const Call* planned) const {
        for (const auto& [tag, member] : {std::pair(StopTimeUpdate::Arrival, &Call::arrival),
                                          std::pair(StopTimeUpdate::Departure, &Call::departure)}) {
            pbf_builder<StopTimeEvent> event(stop, tag);
            if (planned != nullptr) event.add_int32(StopTimeEvent::Delay, (call.*member - planned->*member).count());
            event.add_int64(StopTimeEvent::Time, calendar_.posixTime(call.*member));
        }
    }

    /// A piece has a single time at its first and last call, where the planned train may have stood for a while. This
    /// puts the planned dwell back, so that arrival and departure show the same delay.
    static Call withPlannedDwell(const Train& piece, Call call, const Call& planned) {
        if (call.plannedCall == piece.calls.front().plannedCall) call.arrival -= planned.departure - planned.arrival;
        if (call.plannedCall == piece.calls.back().plannedCall) call.departure += planned.departure - planned.arrival;
        return call;
    }

    [[nodiscard]] const FeedTrip& sourceOf(const Train& planned) const {
        return situation_.scenario().feed.trips[*planned.original];
    }

    [[nodiscard]] bool isListed(const Train& planned, std::size_t call) const {
        return sourceOf(planned).stops.empty() ? planned.calls[call].stop : names_.sourceStop(planned, call) != nullptr;
    }

    void writeStops(pbf_builder<TripUpdate>& update, const Train& planned, const Train& piece,
                    const FeedStretch& stretch) const {
        for (std::size_t index = stretch.first; index <= stretch.last; ++index) {
            // After an edit, the call at which two trips meet may belong to the later trip only.
            const bool isLaterTrips =
                index == stretch.last && index < planned.legCount() && !stretch.sequenceAt(sourceOf(planned), index);
            if (!isListed(planned, index) || isLaterTrips) continue;
            const auto kept =
                std::ranges::find_if(piece.calls, [&](const Call& call) { return call.plannedCall == index; });
            pbf_builder<StopTimeUpdate> stop(update, TripUpdate::StopTimeUpdate);
            if (const std::optional<int> sequence = stretch.sequenceAt(sourceOf(planned), index))
                stop.add_uint32(StopTimeUpdate::Sequence, static_cast<std::uint32_t>(*sequence));
            if (kept != piece.calls.end())
                writeTimes(stop, withPlannedDwell(piece, *kept, planned.calls[index]), &planned.calls[index]);
            // Where two trips meet, the stored stop id is the arriving trip's. It is not given for the next trip, which
            // may leave from another platform.
            if (index == 0 || index > stretch.first)
                stop.add_string(StopTimeUpdate::StopId, names_.stopId(planned, index));
            if (kept == piece.calls.end())
                stop.add_enum(StopTimeUpdate::Relationship, static_cast<std::int32_t>(StopRelationship::Skipped));
        }
    }

    void writePlannedTrip(const Train& planned, const Train* piece) {
        for (FeedStretch& stretch : stretchesOf(sourceOf(planned), planned.legCount())) {
            if (stretch.tripId.empty()) stretch.tripId = planned.name;
            const bool runs = piece != nullptr && piece->calls.front().plannedCall < stretch.last &&
                              piece->calls.back().plannedCall > stretch.first;
            writeEntity(planned, stretch, runs ? TripRelationship::Scheduled : TripRelationship::Canceled,
                        [&](pbf_builder<TripUpdate>& update) {
                            if (runs) writeStops(update, planned, *piece, stretch);
                        });
        }
        if (piece == nullptr) return;
        addedStops_ += std::ranges::count_if(piece->calls, [&](const Call& call) {
            return call.stop && !(call.plannedCall && isListed(planned, *call.plannedCall));
        });
    }

    void writeNewTrip(const Train& train) {
        writeEntity(train, {names_.tripId(train)}, TripRelationship::New, [&](pbf_builder<TripUpdate>& update) {
            for (std::uint32_t index = 0; index < train.calls.size(); ++index) {
                if (!train.calls[index].stop) continue;
                pbf_builder<StopTimeUpdate> stop(update, TripUpdate::StopTimeUpdate);
                stop.add_uint32(StopTimeUpdate::Sequence, index + 1);
                writeTimes(stop, train.calls[index], nullptr);
                stop.add_string(StopTimeUpdate::StopId, names_.stopId(train, index));
            }
        });
    }

    const Situation& situation_;
    const Plan& plan_;
    FeedNames names_;
    ExportedFile file_;
    ServiceCalendar calendar_;
    pbf_builder<FeedMessage> feed_{file_.content};
    int entities_ = 0;
    std::ptrdiff_t addedStops_ = 0;
};

}  // namespace

ExportedFile exportTripUpdates(const Situation& situation, const Plan& plan, const ExportOptions& options) {
    return UpdateWriter(situation, plan, options).write();
}

}  // namespace turnback::detail
