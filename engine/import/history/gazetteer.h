#pragma once

#include "engine/import/history/history.h"
#include "engine/import/history/log.h"
#include "engine/import/history/small_stations.h"

namespace turnback::detail {

/// Finds the links of a network on which a logged incident lies.
///
/// A log usually names more stations than the network has. Those that the network has too are matched by code, name or
/// position. The others, the small stations, are assigned to the links that they lie along, by a table of neighbours,
/// by the log's own incidents or by their coordinates. An incident that lists its stations then lies on the links that
/// have two or more of them, or on every link at its station if it names only one. An incident that gives the ends of a
/// stretch lies on the shortest run of links between them.
class Gazetteer {
public:
    struct Placement {
        std::vector<LinkId> links;
        /// The reason if `links` is empty, such as "no station of it is on this network".
        std::string whyNot;
    };

    Gazetteer(const Network& network, std::span<const LogEntry> log, const HistoryOptions& options);

    [[nodiscard]] Placement place(const LogEntry& entry) const;
    /// Sentences for the user on how the small stations were placed.
    [[nodiscard]] std::vector<std::string> report() const { return report_; }

private:
    void matchStations(std::span<const LogEntry> log, const std::map<std::string, Position>& positions);
    void adopt(const CodesByLink& along, const char* source);
    [[nodiscard]] Placement placeStations(const Codes& codes) const;
    [[nodiscard]] Placement placeStretch(const std::string& from, const std::string& to) const;
    /// Returns the rail links that end at a station of the network, or those that a small station lies on.
    [[nodiscard]] std::vector<LinkId> linksAt(const std::string& code) const;

    const Network& network_;
    KnownStations known_;
    CodesByLink along_;
    std::vector<std::string> report_;
};

}  // namespace turnback::detail
