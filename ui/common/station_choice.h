#pragma once

#include <QComboBox>

#include "ui/common/text.h"

/// Fills a combo box with a network's stations, sorted by name.
namespace turnback::ui {

inline void listStations(QComboBox& choice, const Network& network) {
    choice.clear();
    for (const StationId station : network.stations().ids())
        choice.addItem(qt(network[station].label()), qulonglong{station.index()});
    choice.model()->sort(0);
}

inline void chooseStation(QComboBox& choice, StationId station) {
    choice.setCurrentIndex(choice.findData(qulonglong{station.index()}));
}

inline StationId stationIn(const QComboBox& choice) {
    return StationId(choice.currentData().toULongLong());
}

}  // namespace turnback::ui
