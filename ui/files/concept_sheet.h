#pragma once

#include <QByteArray>
#include <QFont>

#include "engine/search/plan_report.h"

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

}  // namespace turnback::ui
