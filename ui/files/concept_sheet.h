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
    /// Whether and when the plan was issued.
    QString status;
};

/// A PDF to pass round a control centre. Its first page is the whole concept. The annexes are the notices for
/// passengers, the map and the diagram, and the work lists. It uses no widget, so any thread can make it.
QByteArray printConceptSheet(const ConceptSheet& sheet);

/// Prints an index, and a page for each solved case that hinders a train, the worst link first. `goesOn` is told what
/// share is done, and stops the printing by returning false. The result is empty if it does, or if there is no such
/// case.
QByteArray printPlaybook(const Scenario& scenario, const Playbook& playbook, const QFont& font,
                         const std::function<bool(double)>& goesOn = {});

}  // namespace turnback::ui
