#pragma once

#include <QListView>

#include "ui/document/workbench.h"

namespace turnback::ui {

/// One line of a list of things that happen to trains.
struct ListedEvent {
    Time time;
    std::string train;
    StationId station;
    QString text;
    /// Greys the line, for an event that is past or merely follows from others.
    bool isMinor = false;
    /// If this is not empty, it stands above the line and begins a group.
    QString heading;
};

/// Events by time, in whole sentences. Choosing one selects its train, station and time in every view, and the
/// lines about what is selected elsewhere are marked.
class EventList : public QListView {
    Q_OBJECT

public:
    EventList(const QString& name, Workbench& workbench, QWidget* parent = nullptr);

    /// `hint` is shown while there are no events.
    void setEvents(std::vector<ListedEvent> events, const QString& hint);
    /// Scrolls past the events before this time, unless the list has been scrolled further already.
    void skipBefore(Time time);

Q_SIGNALS:
    /// Gives the position of the event that the user has chosen, or nothing when the choice is cleared.
    void chosen(std::optional<std::size_t> index);

protected:
    void paintEvent(QPaintEvent* event) override;
    void selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) override;

private:
    class Model;
    class Delegate;

    [[nodiscard]] bool isInFocus(const ListedEvent& event) const;
    void followFocus();

    Workbench& workbench_;
    Model* model_;
    QString hint_;
    bool choosing_ = false;
};

}  // namespace turnback::ui
