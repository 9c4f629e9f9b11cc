#pragma once

#include <QComboBox>
#include <QCompleter>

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

/// Lets the user type any part of a station's name.
inline void allowTyping(QComboBox& choice) {
    choice.setEditable(true);
    choice.setInsertPolicy(QComboBox::NoInsert);
    choice.completer()->setFilterMode(Qt::MatchContains);
    choice.completer()->setCompletionMode(QCompleter::PopupCompletion);
}

/// Finds a station by its code or whole name, or else the largest junction that has the text in its name.
inline std::optional<StationId> findStation(const Network& network, const QString& text) {
    std::optional<StationId> partly;
    for (const StationId station : network.stations().ids()) {
        const QString name = qt(network[station].label());
        if (name.compare(text, Qt::CaseInsensitive) == 0 ||
            qt(network[station].code).compare(text, Qt::CaseInsensitive) == 0)
            return station;
        if (!text.isEmpty() && name.contains(text, Qt::CaseInsensitive) &&
            (!partly || network.neighbours(station).size() > network.neighbours(*partly).size()))
            partly = station;
    }
    return partly;
}

inline StationId stationIn(const QComboBox& choice) {
    return StationId(choice.currentData().toULongLong());
}

/// The station that has been picked, or that the typed text names. Picking tells stations of the same name apart.
inline std::optional<StationId> typedStationIn(const QComboBox& choice, const Network& network) {
    const bool isPicked = choice.currentIndex() >= 0 && choice.itemText(choice.currentIndex()) == choice.currentText();
    return isPicked ? stationIn(choice) : findStation(network, choice.currentText().trimmed());
}

}  // namespace turnback::ui
