#pragma once

#include <QWidget>

#include "engine/model/network.h"

class QListWidget;

namespace turnback::ui {

/// Some stations in an order, which the user adds by name, drags about and takes out.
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
