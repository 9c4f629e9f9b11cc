#pragma once

#include "ui/document/document.h"

namespace turnback::ui {

/// The number of the last version that was issued, or 0.
int lastVersionOf(const Desk& desk);
/// The plan of that version; null if there is none, or it has been discarded.
const KeptPlan* lastIssuedOf(const Desk& desk);

/// Says whether the plan was issued, when, and whether it still holds, as in "Version 2, issued at 08:20". It is empty
/// for a plan that was not.
QString issueStatusOf(const Desk& desk, const PlanPointer& plan);
/// Whether the plan is the last version, and no news has come since.
bool isStandingVersion(const Desk& desk, const PlanPointer& plan);

/// The lines that would be logged if the plan were issued now: its orders, and what changes against the last version.
QStringList ordersToIssue(const Desk& desk, const Situation& situation, const Plan& plan);

void addToLog(Desk& desk, Time time, int version, const QString& text);

}  // namespace turnback::ui
