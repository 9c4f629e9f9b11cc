#include "ui/document/incident_log.h"

#include <QDateTime>

#include "engine/orders/sentences.h"
#include "ui/common/text.h"

namespace turnback::ui {
namespace {

const detail::LoggedEvent* entryOfIssue(const Desk& desk, const PlanPointer& plan) {
    const auto kept = std::ranges::find(desk.plans, plan, &KeptPlan::plan);
    if (kept == desk.plans.end() || kept->version == 0) return nullptr;
    const auto entry = std::ranges::find(desk.log, kept->version, &detail::LoggedEvent::version);
    return entry != desk.log.end() ? &*entry : nullptr;
}

}  // namespace

int lastVersionOf(const Desk& desk) {
    return desk.log.empty() ? 0 : std::ranges::max_element(desk.log, {}, &detail::LoggedEvent::version)->version;
}

const KeptPlan* lastIssuedOf(const Desk& desk) {
    const auto kept = std::ranges::find(desk.plans, lastVersionOf(desk), &KeptPlan::version);
    return kept != desk.plans.end() && kept->version > 0 ? &*kept : nullptr;
}

bool isStandingVersion(const Desk& desk, const PlanPointer& plan) {
    return !desk.log.empty() && entryOfIssue(desk, plan) == &desk.log.back();
}

QString issueStatusOf(const Desk& desk, const PlanPointer& plan) {
    const detail::LoggedEvent* entry = entryOfIssue(desk, plan);
    if (entry == nullptr) return {};
    return QString("Version %1, issued at %2%3")
        .arg(entry->version)
        .arg(clockText(entry->time), isStandingVersion(desk, plan) ? "" : ", now out of date");
}

QStringList ordersToIssue(const Desk& desk, const Situation& situation, const Plan& plan) {
    if (!plan.madeFrom) return {qt(detail::withFullStop("Train by train: " + summarise(measuresOf(situation, plan))))};
    const detail::Concept& orders = *plan.madeFrom;
    const KeptPlan* last = lastIssuedOf(desk);
    const std::optional<detail::Concept>& before =
        last != nullptr ? last->plan->madeFrom : situation.inForce().madeFrom;
    QStringList lines;
    for (const detail::Order& order : orders.orders) {
        lines << QString("%1. %2%3")
                     .arg(lines.size() + 1)
                     .arg(before && !before->has(order) ? "New: " : "",
                          qt(detail::withFullStop(detail::sentenceOf(situation, orders, order))));
    }
    if (lines.empty())
        lines << (situation.allClear() > situation.now() ? "No orders: trains wait for the line."
                                                         : "No orders: trains go back to the timetable.");
    for (const std::string& change : detail::changesBetween(situation, before.value_or(orders), orders)) {
        if (change.starts_with("Lift")) lines << qt(detail::withFullStop(change));
    }
    return lines;
}

void addToLog(Desk& desk, Time time, int version, const QString& text) {
    desk.log.push_back(
        {time, QDateTime::currentDateTimeUtc().toString(Qt::ISODate).toStdString(), version, text.toStdString()});
}

}  // namespace turnback::ui
