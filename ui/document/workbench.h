#pragma once

#include "ui/document/desk_editor.h"
#include "ui/document/fleet_cache.h"

namespace turnback::ui {

/// What all the views of one window share. A member may depend only on those declared before it.
struct Workbench {
    Document document;
    Searcher searcher{document};
    FleetCache fleets;
    PlanList plans{document, searcher, fleets};
    Selection selection{document, searcher, plans};
    DeskEditor editor{document, searcher, plans, selection};
    /// Whether this is a trainee's window, in which the disruptions come from the exercise and cannot be changed. Set
    /// it before any view is made.
    bool isExercise = false;
};

}  // namespace turnback::ui
