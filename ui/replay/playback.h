#pragma once

#include <QPointer>
#include <QWidget>

#include "ui/document/workbench.h"
#include "ui/replay/player.h"

class QLabel;
class QListWidget;
class QPushButton;
class QStackedWidget;

namespace turnback::ui {

class DiagramView;
class ElidedLabel;
class MapView;
class TimeSlider;

/// An exercise as it unfolds: trains and crowds on the map, the diagram with its now-line, and the news.
class Playback : public QWidget {
    Q_OBJECT

public:
    explicit Playback(Player& player);
    ~Playback() override;

Q_SIGNALS:
    void debriefWanted();

protected:
    void hideEvent(QHideEvent* event) override;

private:
    QWidget* makeControls();
    void refresh();
    void listNews();
    void askForDecision();

    Player& player_;
    /// Holds the scene on show, so that the ordinary map and diagram can draw it.
    Workbench stage_;
    QStackedWidget* pages_;
    MapView* map_;
    DiagramView* diagram_ = nullptr;
    QListWidget* news_;
    ElidedLabel* figures_;
    TimeSlider* slider_;
    QPushButton* play_ = nullptr;
    QPushButton* decide_ = nullptr;
    QPushButton* debrief_ = nullptr;
    QPointer<QWidget> decision_;
};

}  // namespace turnback::ui
