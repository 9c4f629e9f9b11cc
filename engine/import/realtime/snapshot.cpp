#include "engine/import/realtime/snapshot.h"

#include <protozero/pbf_message.hpp>

#include "engine/base/files.h"
#include "engine/base/input_error.h"

namespace turnback::detail::realtime {
namespace {

using protozero::data_view;

/// Calls `take` for each field, and skips those that it does not take.
template <class Message, class Take>
void readFields(data_view bytes, Take take) {
    protozero::pbf_message<Message> message(bytes);
    const auto number = [&](Message tag, auto& value) {
        if (message.tag() != tag || message.wire_type() != protozero::pbf_wire_type::varint) return false;
        value = static_cast<std::remove_reference_t<decltype(value)>>(message.get_int64());
        return true;
    };
    const auto bytesOf = [&](Message tag, auto use) {
        if (message.tag() != tag || message.wire_type() != protozero::pbf_wire_type::length_delimited) return false;
        use(message.get_view());
        return true;
    };
    while (message.next()) {
        if (!take(number, bytesOf)) message.skip();
    }
}

auto into(std::string& text) {
    return [&text](data_view bytes) { text = bytes.to_string(); };
}

auto into(Event& event) {
    return [&event](data_view bytes) {
        readFields<StopTimeEvent>(bytes, [&](auto number, auto /*bytesOf*/) {
            return number(StopTimeEvent::Delay, event.delay) || number(StopTimeEvent::Time, event.time);
        });
        // Some producers write a zero for a time that they do not know.
        if (event.time == 0) event.time.reset();
    };
}

StopUpdate stopIn(data_view bytes) {
    StopUpdate stop;
    readFields<StopTimeUpdate>(bytes, [&](auto number, auto bytesOf) {
        using enum StopTimeUpdate;
        return number(Sequence, stop.sequence) || number(Relationship, stop.relationship) ||
               bytesOf(StopId, into(stop.stopId)) || bytesOf(Arrival, into(stop.arrival)) ||
               bytesOf(Departure, into(stop.departure));
    });
    return stop;
}

Update updateIn(data_view bytes) {
    Update update;
    const auto readTrip = [&](data_view trip) {
        readFields<TripDescriptor>(trip, [&](auto number, auto bytesOf) {
            using enum TripDescriptor;
            return bytesOf(TripId, into(update.tripId)) || bytesOf(RouteId, into(update.routeId)) ||
                   bytesOf(StartTime, into(update.startTime)) || bytesOf(StartDate, into(update.startDate)) ||
                   number(Relationship, update.relationship);
        });
    };
    readFields<TripUpdate>(bytes, [&](auto number, auto bytesOf) {
        return bytesOf(TripUpdate::Trip, readTrip) || number(TripUpdate::Delay, update.delay) ||
               bytesOf(TripUpdate::StopTimeUpdate, [&](data_view stop) { update.stops.push_back(stopIn(stop)); });
    });
    return update;
}

}  // namespace

Snapshot readSnapshot(const std::filesystem::path& file) {
    const std::string content = readFile(file);
    Snapshot snapshot;
    std::string version;
    const auto readHeader = [&](data_view header) {
        readFields<FeedHeader>(header, [&](auto number, auto bytesOf) {
            return bytesOf(FeedHeader::Version, into(version)) || number(FeedHeader::Timestamp, snapshot.timestamp);
        });
    };
    const auto readEntity = [&](data_view entity) {
        readFields<FeedEntity>(entity, [&](auto /*number*/, auto bytesOf) {
            return bytesOf(FeedEntity::TripUpdate,
                           [&](data_view update) { snapshot.updates.push_back(updateIn(update)); });
        });
    };
    try {
        readFields<FeedMessage>(content, [&](auto /*number*/, auto bytesOf) {
            return bytesOf(FeedMessage::Header, readHeader) || bytesOf(FeedMessage::Entity, readEntity);
        });
    } catch (const protozero::exception&) {
        version.clear();
    }
    if (version.empty())
        throw InputError(file, 0, "this is not a whole GTFS-Realtime feed",
                         "Give trip updates in their binary form, as they were downloaded");
    return snapshot;
}

}  // namespace turnback::detail::realtime
