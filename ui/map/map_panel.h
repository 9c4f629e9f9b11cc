#pragma once

#include "ui/common/widgets.h"
#include "ui/map/map_view.h"

namespace turnback::ui {

/// The map, with a field to find a station.
class MapPanel : public Panel {
public:
    explicit MapPanel(Workbench& workbench, QWidget* parent = nullptr);

    [[nodiscard]] MapView& view() const { return *view_; }

private:
    MapView* view_;
};

}  // namespace turnback::ui
