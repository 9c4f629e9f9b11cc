#pragma once

#include "ui/files/concept_sheet.h"
#include "ui/files/sheet_pen.h"

namespace turnback::ui {

/// Prints the whole concept on a new page: the incident, the schematic, the orders, the figures and the assumptions.
void printConceptPage(SheetPen& pen, const ConceptSheet& sheet);

/// Draws the map of the incident with what the plan does.
void printIncidentMap(SheetPen& pen, const ConceptSheet& sheet, const QRectF& area);

}  // namespace turnback::ui
