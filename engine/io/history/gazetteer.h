#pragma once

#include "engine/io/history/history.h"
#include "engine/io/history/log.h"
#include "engine/io/history/small_stations.h"

namespace turnback::detail {

/// Knows where a log's stations are on a network, and so which links an incident is on.
class Gazetteer {
public:
    struct Placement {
        std::vector<LinkId> links;
        /// If there are none: "it is at no station of the network".
        std::string whyNot;
    };

    Gazetteer(const Network& network, std::span<const LogEntry> log, const HistoryOptions& options);

    [[nodiscard]] Placement place(const LogEntry& entry) const;
    /// How the small stations were placed.
    [[nodiscard]] std::vector<std::string> report() const { return report_; }

private:
    void matchStations(std::span<const LogEntry> log, const std::map<std::string, Position>& positions);
    void adopt(const CodesByLink& along, const char* source);
    [[nodiscard]] Placement placeStations(const Codes& codes) const;
    [[nodiscard]] Placement placeStretch(const std::string& from, const std::string& to) const;
    /// For one of the network's stations its links, and for a small one those that it lies on.
    [[nodiscard]] std::vector<LinkId> linksAt(const std::string& code) const;

    const Network& network_;
    KnownStations known_;
    CodesByLink along_;
    std::vector<std::string> report_;
};

}  // namespace turnback::detail
