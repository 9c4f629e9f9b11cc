#include "engine/store/playbook_tables.h"

namespace turnback::detail {
namespace {

/// Calls `use` with the case's fields, in the order of the columns of `prepared_case` that follow `timetable`.
template <class Case, class Use>
void withColumnsOf(Case& prepared, Use use) {
    auto& [link, start, end, tracksLeft] = prepared.blockage;
    auto& [objectives, optOuts] = prepared.balanced.score;
    use(link, start, end, tracksLeft, prepared.basis, prepared.seed, prepared.failure, prepared.trains,
        prepared.iterations, objectives.passengerCost, objectives.operatingCost, objectives.deviation, optOuts,
        prepared.normal.objectives.passengerCost, prepared.normal.objectives.operatingCost, prepared.normal.optOuts,
        prepared.leastPassengerCost);
}

}  // namespace

void writePlaybook(Database& database, const Playbook& playbook,
                   const std::function<std::int64_t(const Plan&)>& writePlan) {
    Statement insert =
        database.prepare("INSERT INTO prepared_case VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)");
    for (const CasePointer& prepared : playbook.cases())
        withColumnsOf(*prepared,
                      [&](const auto&... values) { insert.run(writePlan(prepared->balanced.plan), values...); });
}

Playbook readPlaybook(Database& database, const Network& network, const std::function<Plan(std::int64_t)>& readPlan) {
    Playbook playbook;
    for (Statement rows = database.prepare("SELECT * FROM prepared_case ORDER BY timetable"); rows.step();) {
        PreparedCase prepared;
        std::int64_t timetable = 0;
        withColumnsOf(prepared, [&](auto&... values) { rows.read(timetable, values...); });
        if (prepared.blockage.link.index() >= network.links().size()) database.failAsDamaged("a link is missing");
        prepared.balanced.plan = readPlan(timetable);
        playbook.add(std::make_shared<PreparedCase>(std::move(prepared)));
    }
    return playbook;
}

}  // namespace turnback::detail
