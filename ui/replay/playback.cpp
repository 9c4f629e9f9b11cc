#include "ui/replay/playback.h"

#include <algorithm>

#include <QBoxLayout>
#include <QComboBox>
#include <QListWidget>
#include <QPushButton>
#include <QSplitter>
#include <QStackedWidget>

#include "ui/common/text.h"
#include "ui/common/time_slider.h"
#include "ui/common/widgets.h"
#include "ui/diagram/diagram_panel.h"
#include "ui/diagram/diagram_view.h"
#include "ui/map/map_view.h"
#include "ui/replay/decision_window.h"

namespace turnback::ui {
namespace {

MapTraffic trafficOf(const Scene& scene, Time time, const Theme& theme) {
    const LoadColours colours(LoadColours::Basis::Load, theme);
    MapTraffic traffic{.key = colours.key(), .time = time};
    traffic.key.emplace_back("Waiting", QPen(withAlpha(theme.bus, 90), 9, Qt::SolidLine, Qt::FlatCap));
    for (std::size_t index = 0; index < scene.flows.timetable.size(); ++index) {
        const Train& train = *scene.flows.timetable[index];
        if (time < train.calls.front().departure || time >= train.calls.back().arrival) continue;
        const auto leg = static_cast<std::size_t>(std::ranges::upper_bound(train.calls, time, {}, &Call::arrival) -
                                                  train.calls.begin()) -
                         1;
        const Call& from = train.calls[leg];
        const Call& to = train.calls[leg + 1];
        // Standing, it shows those who came with it: who will board is not known yet.
        const std::size_t loaded = time < from.departure ? leg - 1 : leg;
        traffic.vehicles.push_back(
            {from.station, to.station,
             std::max(0.0, inMinutes(time - from.departure) / inMinutes(to.arrival - from.departure)),
             colours.penFor(scene.flows.assignment.loads[index][loaded], train.capacityOn(loaded)), train.isBus()});
    }
    // The largest circle is three trainloads, whatever the crowds will come to.
    int capacity = 1;
    for (const Train& train : scene.situation->scenario().trains) capacity = std::max(capacity, train.capacity);
    for (const StationId station : scene.stations.ids())
        traffic.crowds.push_back({station, std::min(1.5, scene.stations[station].waiting.at(time) / (3.0 * capacity))});
    return traffic;
}

QString figuresOf(const Scene& scene, Time time) {
    double waiting = 0;
    double gaveUp = 0;
    for (const StationFlows& station : scene.stations) {
        waiting += station.waiting.at(time);
        gaveUp += station.stranded.at(time);
    }
    return QString("%1 waiting · %2 overdue · %3 have given up")
        .arg(countText(waiting), countText(scene.overdue.at(time)), countText(gaveUp));
}

}  // namespace

Playback::Playback(Player& player)
    : player_(player),
      pages_(new QStackedWidget),
      map_(new MapView(stage_, "Playback map")),
      news_(new QListWidget),
      figures_(new ElidedLabel),
      slider_(new TimeSlider("Time of the exercise")) {
    auto* mapPanel = new Panel("Trains and crowds");
    figures_->setObjectName("Playback figures");
    mapPanel->addControl(figures_, 1);
    mapPanel->addBody(map_);
    news_->setObjectName("News so far");
    news_->setFrameShape(QFrame::NoFrame);
    news_->setWordWrap(true);
    news_->setSpacing(4);
    news_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    news_->setSelectionMode(QAbstractItemView::NoSelection);
    auto* newsPanel = new Panel("News");
    newsPanel->addBody(news_);
    auto* diagram = new DiagramPanel(stage_, "Playback diagram", {});
    diagram_ = &diagram->view();
    QSplitter* side = split(Qt::Vertical, "playback news", newsPanel, diagram, {2000, 4400});
    QLabel* waiting = plainLabel("Getting ready…");
    waiting->setAlignment(Qt::AlignCenter);
    pages_->addWidget(waiting);
    pages_->addWidget(split(Qt::Horizontal, "playback", mapPanel, side, {6000, 7600}));
    stackIn(*this, {{makeControls(), 0}, {pages_, 1}});

    map_->showTraffic(
        [this](const Theme& theme) {
            return player_.isReady() ? trafficOf(player_.scene(), player_.time(), theme) : MapTraffic();
        },
        [this](LinkId link) {
            return qt(placeOf(stage_.document.scenario().network, {&link, 1}));
        });
    connect(&player, &Player::started, this, [this] {
        stage_.document.open({.situation = player_.scene().situation}, {});
        news_->clear();
        play_->setFocus();
    });
    connect(&player, &Player::changed, this, &Playback::refresh);
    // Queued, so that a drag of the slider ends before a window covers it.
    connect(&player, &Player::decisionDue, this, &Playback::askForDecision, Qt::QueuedConnection);
    connect(slider_, &TimeSlider::moved, &player, &Player::moveTo);
    connect(slider_, &TimeSlider::released, this, [this] {
        if (player_.awaitsDecision() && player_.time() == player_.replay().pendingNews().time) askForDecision();
    });
    refresh();
}

Playback::~Playback() {
    deleteChildren(*this);
}

QWidget* Playback::makeControls() {
    play_ = makeButton("Play", this, [this] { player_.setPlaying(!player_.isPlaying()); });
    decide_ = makeButton("Decide…", this, [this] { askForDecision(); });
    debrief_ = makeButton("Debrief", this, [this] { Q_EMIT debriefWanted(); });
    QPushButton* step = makeButton("Step", this, [this] { player_.moveTo(player_.time() + minutes(1)); });
    step->setToolTip("One minute on");
    step->setAutoRepeat(true);
    QComboBox* speed = makeChoice("Speed", 7);
    for (const int factor : {1, 10, 30, 120, 300, 900}) speed->addItem(QString("%1 ×").arg(factor), factor);
    speed->setCurrentText("120 ×");
    connect(speed, &QComboBox::activated, this, [this, speed] { player_.setSpeed(speed->currentData().toInt()); });
    auto* controls = new QWidget;
    auto* row = new QHBoxLayout(controls);
    row->setContentsMargins(4, 2, 4, 4);
    for (QWidget* control : std::initializer_list<QWidget*>{
             play_, step, makeButton("Next news", this, [this] { player_.moveToNextNews(); }), speed, slider_, decide_,
             debrief_})
        row->addWidget(control, control == slider_ ? 1 : 0);
    return controls;
}

void Playback::hideEvent(QHideEvent* /*event*/) {
    if (player_.isPlaying()) player_.setPlaying(false);
}

void Playback::refresh() {
    play_->setText(player_.isPlaying() ? "Pause" : "Play");
    decide_->setEnabled(player_.awaitsDecision());
    debrief_->setEnabled(player_.hasHadAllNews());
    if (decision_ && !player_.awaitsDecision()) std::exchange(decision_, nullptr)->deleteLater();
    // Until then the views hold the end of the attempt before.
    const bool isReady = player_.isReady() && stage_.document.isOpen();
    pages_->setCurrentIndex(isReady ? 1 : 0);
    if (!isReady) return;
    const Scene& scene = player_.scene();
    if (stage_.document.state().situation != scene.situation) stage_.document.show({.situation = scene.situation});
    slider_->setRange(player_.first(), player_.last());
    slider_->setTime(player_.time());
    figures_->setFullText(player_.isWorking() ? "Passing on the orders…" : figuresOf(scene, player_.time()));
    diagram_->setNow(player_.time());
    map_->update();
    listNews();
}

void Playback::listNews() {
    const std::span<const News> had = player_.newsSoFar();
    if (news_->count() == 0)
        news_->addItem(
            (qt(player_.exercise().briefing) + "\nPress Play. The clock stops whenever you have to decide.").trimmed());
    for (const News& news : had.subspan(static_cast<std::size_t>(news_->count()) - 1)) {
        auto* item = new QListWidgetItem(clockText(news.time) + "  " + qt(news.text), news_);
        item->setFont(scaledFont(font(), 1, news.asksDecision));
        news_->scrollToBottom();
    }
}

void Playback::askForDecision() {
    if ((decision_ && decision_->isVisible()) || !player_.awaitsDecision() || slider_->isHeld()) return;
    player_.setPlaying(false);
    if (!decision_) decision_ = new DecisionWindow(player_, window());
    decision_->show();
}

}  // namespace turnback::ui
