#pragma once

#include <QByteArray>
#include <QFont>

#include "engine/evaluation/plan_report.h"
#include "engine/playbook/playbook.h"

namespace turnback::ui {

struct ConceptSheet {
    std::shared_ptr<const PlanReport> report;
    QString planName;
    QString note;
    StationPath corridor;
    QFont font;
};

/// A PDF to pass round a control centre: the figures, the map and the diagram on one page, then the measures by
/// station and by train. It uses no widget, so any thread can make it.
QByteArray printConceptSheet(const ConceptSheet& sheet);

/// Prints a page for each solved case that hinders a train, the worst link first. `goesOn` is told what share is done,
/// and stops the printing by returning false. The result is empty if it does, or if there is no such case.
QByteArray printPlaybook(const Scenario& scenario, const Playbook& playbook, const QFont& font,
                         const std::function<bool(double)>& goesOn = {});

}  // namespace turnback::ui
