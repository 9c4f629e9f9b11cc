#pragma once

#include <QByteArray>
#include <QFont>

#include "engine/replay/debrief.h"
#include "ui/common/chart.h"
#include "ui/common/record_table.h"

/// These turn a debrief into tables and a chart, for the screen and for paper.
namespace turnback::ui {

Records outcomeRecords(const Debrief& debrief);
Records decisionRecords(const Debrief& debrief);
/// Charts the overdue passengers of the run that is debriefed against the yardsticks. A `chosen` run that is not among
/// those is added, in place of the engine's curve.
ChartContent overdueChart(const Debrief& debrief, const Outcome* chosen = nullptr);
QString pointsExplained(const Exercise& exercise);

/// Returns the debrief as a PDF document. It uses a widget, so call it on the window's thread.
QByteArray printDebrief(const Scenario& scenario, const Exercise& exercise, const Debrief& debrief, const QFont& font);

}  // namespace turnback::ui
