#include <cmath>
#include <set>

#include "engine/formats/export/feed_names.h"
#include "engine/formats/table/csv_writer.h"
#include "engine/rules/running_times.h"

namespace turnback::detail {
namespace {

class TableWriter {
public:
    TableWriter(const Situation& situation, const Plan& plan) : situation_(situation), plan_(plan) {}

    std::string write() {
        for (const Train& planned : situation_.scenario().trains) {
            if (plan_.replaces(*planned.original)) {
                writeReplaced(planned);
            } else {
                writeRunning(planned);
            }
        }
        for (const Train& train : plan_.trains) {
            if (train.isExtra()) writeRunning(train);
        }
        return csv_.text();
    }

private:
    void writeReplaced(const Train& planned) {
        std::set<std::uint32_t> kept;
        for (const Train& piece : plan_.trains) {
            if (piece.original != planned.original) continue;
            writeRunning(piece);
            for (const Call& call : piece.calls) {
                if (call.plannedCall) kept.insert(*call.plannedCall);
            }
        }
        for (const Call& call : planned.calls) {
            if (call.stop && !kept.contains(*call.plannedCall))
                beginRow(planned, call).row("", "", call.stop, call.arrival, call.departure, "", "cancelled", "");
        }
    }

    void writeRunning(const Train& train) {
        for (std::size_t index = 0; index < train.calls.size(); ++index) {
            const Call& call = train.calls[index];
            const Call* planned = situation_.plannedCallOf(train, index);
            const bool isLast = index == train.legCount();
            beginRow(train, call)
                .cells(index > 0 ? formatTime(call.arrival) : "", isLast ? "" : formatTime(call.departure), call.stop);
            if (planned != nullptr) {
                const Seconds late = latenessAt(situation_, train, index);
                csv_.cells(planned->arrival, planned->departure, std::round(inMinutes(late) * 100) / 100,
                           statusOf(train, index, late));
            } else {
                csv_.cells("", "", "", train.isExtra() ? "extra" : "diverted");
            }
            csv_.row(guardedForSpreadsheets(train.formedFrom));
        }
    }

    [[nodiscard]] std::string_view statusOf(const Train& piece, std::size_t call, Seconds late) const {
        if (call < piece.legCount() && piece.calls[call].capacity == 0) return "no unit";
        if (call == piece.legCount() && situation_.endsShort(piece)) return "ends short";
        if (call == 0 && piece.calls.front().plannedCall > 0U) return "restarts";
        if (piece.calls[call].stop && !situation_.plannedCallOf(piece, call)->stop) return "added stop";
        return late > Seconds(0) ? "late" : "on time";
    }

    CsvWriter& beginRow(const Train& train, const Call& call) {
        const Station& station = situation_.network()[call.station];
        return csv_.cells(guardedForSpreadsheets(train.name),
                          guardedForSpreadsheets(train.original ? situation_.originalOf(train).name : ""),
                          guardedForSpreadsheets(train.line), train.isBus() ? "bus" : "train",
                          guardedForSpreadsheets(station.code), guardedForSpreadsheets(station.label()));
    }

    const Situation& situation_;
    const Plan& plan_;
    CsvWriter csv_{
        "train,original,line,mode,station,station_name,arrival,departure,stop,planned_arrival,planned_departure,delay_"
        "minutes,status,formed_from"};
};

}  // namespace

ExportedFile exportTable(const Situation& situation, const Plan& plan) {
    return {TableWriter(situation, plan).write()};
}

}  // namespace turnback::detail
