#pragma once

#include "ui/document/workbench.h"

class QMenu;

namespace turnback::ui {

/// Turns the line at the station, or says beside the concept why that cannot be done.
void turnLineAt(Workbench& workbench, const detail::LineAccount& account, StationId station);

/// These four make a menu that deletes itself when it closes. This one has everything that a line can be told. If the
/// user has pointed at a station, turning there comes first.
QMenu* makeLineMenu(Workbench& workbench, const detail::LineAccount& account, std::optional<StationId> station,
                    QWidget* window);
/// For the buses or shuttles of the order at this position of the selected concept.
QMenu* makeServiceMenu(Workbench& workbench, std::size_t position, QWidget* window);
/// For a station of the map.
QMenu* makeStationMenu(Workbench& workbench, StationId station, QWidget* window);
/// For a stretch that has been dragged out on the map, from its first station to its last.
QMenu* makeStretchMenu(Workbench& workbench, const StationPath& stretch, QWidget* window);

}  // namespace turnback::ui
