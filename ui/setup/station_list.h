#pragma once

#include <QWidget>

#include "engine/model/network.h"

class QListWidget;

namespace turnback::ui {

/// An ordered list of stations, in which the user adds stations by name, drags them into place and removes them.
class StationList : public QWidget {
    Q_OBJECT

public:
    StationList(const Network& network, const StationPath& stations);

    [[nodiscard]] StationPath stations() const;

Q_SIGNALS:
    void changed();

private:
    void add(const QString& name, StationId station);

    QListWidget* list_;
};

}  // namespace turnback::ui
