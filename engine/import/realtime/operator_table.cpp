#include "engine/import/realtime/operator_table.h"

#include <set>

#include <fmt/core.h>

#include "engine/base/text.h"
#include "engine/dispatch/edits.h"
#include "engine/formats/table/csv_reader.h"
#include "engine/import/realtime/observed_train.h"

namespace turnback::detail::realtime {
namespace {

class OperatorTable {
public:
    OperatorTable(const std::filesystem::path& file, const Scenario& scenario) : situation_(scenario), table_(file) {}

    Recording read() {
        table_.forEachRow([this] { readRow(); });
        if (seen_.empty()) table_.fail("it lists no train", "Give a row for each train that met the disruption");
        const int reserves = handOverSets();
        tidy(situation_, plan_);
        std::vector<std::string> report{
            fmt::format("The table has {} trains: {} cancelled, {} cut short and {} that ran through.", seen_.size(),
                        counts_["cancelled"], counts_["cut"], counts_["ran"]),
            fmt::format("It does not say which set formed which train, so sets turn first in, first out. Pieces that "
                        "are then left without a set, and count as reserves: {}.",
                        reserves)};
        if (diverted_ > 0)
            report.push_back(fmt::format(
                "Trains that probably took another route: {}. The route is not recorded, so they count as cut short, "
                "and the plan looks worse than the day was.",
                diverted_));
        return {std::move(plan_), std::move(report)};
    }

private:
    void readRow() {
        const std::string name(table_.requiredText(train_));
        const Train* planned = situation_.findPlanned(name);
        if (planned == nullptr)
            table_.fail(fmt::format("there is no planned train \"{}\"", name), "Use the scenario of that day");
        if (!seen_.insert(name).second)
            table_.fail(fmt::format("train \"{}\" is listed twice", name), "Remove one of the rows");
        const std::string treatment = lowerCase(table_.requiredText(treatment_));
        ++counts_[treatment];
        diverted_ += table_.flag(isDiverted_).value_or(false) ? 1 : 0;
        if (treatment == "cancelled") {
            plan_.trains.emplace_back(*planned).calls.clear();
        } else if (treatment == "cut") {
            cut(*planned);
        } else if (treatment == "ran") {
            delay(*planned, atMostMinutes(std::max(0.0, table_.number(delay_, -60, 600).value_or(0))));
        } else {
            table_.fail(fmt::format("there is no treatment \"{}\"", treatment), "Write cancelled, cut or ran");
        }
    }

    std::optional<std::ptrdiff_t> callIn(const CsvReader::Column& column, const Train& planned, std::ptrdiff_t first) {
        if (table_.text(column).empty()) return std::nullopt;
        const StationId station = table_.station(column, situation_.network());
        const auto call =
            std::ranges::find(planned.calls.begin() + first, planned.calls.end(), station, &Call::station);
        if (call == planned.calls.end())
            table_.fail(fmt::format("train \"{}\" does not come to its {}, {}", planned.name, column.name,
                                    situation_.network()[station].label()),
                        "Name stations of its route, in running order");
        return call - planned.calls.begin();
    }

    void cut(const Train& planned) {
        const std::optional<std::ptrdiff_t> last = callIn(last_, planned, 0);
        const std::optional<std::ptrdiff_t> restart = callIn(restart_, planned, last ? *last + 1 : 0);
        const std::size_t before = plan_.trains.size();
        const auto addPiece = [&](std::ptrdiff_t from, std::ptrdiff_t to) {
            if (to <= from) return;
            Train piece = planned;
            if (plan_.trains.size() > before) piece.name = freePieceName(situation_, plan_, planned.name);
            piece.calls.assign(planned.calls.begin() + from, planned.calls.begin() + to + 1);
            mendTimesAndEnds(piece);
            plan_.trains.push_back(std::move(piece));
        };
        if (last) addPiece(0, *last);
        if (restart) addPiece(*restart, std::ssize(planned.calls) - 1);
        if (plan_.trains.size() == before) plan_.trains.emplace_back(planned).calls.clear();
    }

    /// The train is taken to have lost its time where it met the disruption.
    void delay(const Train& planned, Seconds by) {
        std::size_t leg = situation_.firstOpenCall(planned);
        for (std::size_t next = planned.legCount(); next-- > situation_.firstOpenCall(planned);)
            leg = situation_.isHindered(planned, next) ? next : leg;
        if (by > Seconds(0)) hold(situation_, plan_, planned.name, leg, planned.calls[leg].departure + by);
    }

    /// Returns how many pieces get no set.
    int handOverSets() {
        std::vector<Train*> ending;
        std::vector<Train*> starting;
        for (Train& train : plan_.trains) {
            if (train.calls.empty()) continue;
            if (situation_.endsShort(train)) ending.push_back(&train);
            if (train.isReserve()) starting.push_back(&train);
        }
        std::ranges::stable_sort(ending, {}, [](const Train* train) { return train->calls.back().arrival; });
        std::ranges::stable_sort(starting, {}, [](const Train* train) { return train->calls.front().departure; });
        for (Train* piece : starting) {
            const auto set = std::ranges::find_if(ending, [&](const Train* in) {
                return in->calls.back().station == piece->calls.front().station &&
                       in->calls.back().arrival + situation_.settings().turn <= piece->calls.front().departure &&
                       situation_.pools().of(*in) == situation_.pools().of(*piece);
            });
            if (set == ending.end()) continue;
            piece->formedFrom = (*set)->name;
            ending.erase(set);
        }
        return static_cast<int>(std::ranges::count_if(starting, &Train::isReserve));
    }

    Situation situation_;
    CsvReader table_;
    CsvReader::Column train_ = table_.requiredColumn("train");
    CsvReader::Column treatment_ = table_.requiredColumn("treatment");
    CsvReader::Column last_ = table_.column("last_station");
    CsvReader::Column restart_ = table_.column("restart_station");
    CsvReader::Column isDiverted_ = table_.column("diverted");
    CsvReader::Column delay_ = table_.column("delay_minutes");
    Plan plan_;
    std::set<std::string> seen_;
    std::map<std::string, int> counts_;
    int diverted_ = 0;
};

}  // namespace

Recording importOperatorTable(const std::filesystem::path& file, const Scenario& scenario) {
    return OperatorTable(file, scenario).read();
}

}  // namespace turnback::detail::realtime
