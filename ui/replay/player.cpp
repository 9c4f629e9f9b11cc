#include "ui/replay/player.h"

#include <algorithm>

#include "engine/passengers/flows/delays.h"

namespace turnback::ui {
namespace {

std::shared_ptr<const Scene> sceneOf(const Replay& replay, std::size_t stageCount) {
    Scenario known = replay.truth()->scenario();
    known.disruptions.clear();
    const Replay::Stage* stage = stageCount > 0 ? &replay.stages()[stageCount - 1] : nullptr;
    const auto situation = stage != nullptr ? std::make_shared<const Situation>(stage->situation->scenario(),
                                                                                *stage->plan, stage->situation->now())
                                            : std::make_shared<const Situation>(std::move(known));
    const Scenario& scenario = situation->scenario();
    Simulation simulation = simulate(scenario, replay.announcements(stageCount));
    auto scene =
        std::make_shared<Scene>(Scene{.situation = situation, .overdue = overdueOf(scenario, simulation).simulated});
    scene->flows = flowsOf(std::move(simulation), situation->timetable(situation->inForce()));
    scene->stations = stationFlowsOf(scenario, scene->flows);
    return scene;
}

}  // namespace

Player::Player(QObject* parent) : QObject(parent), job_(new BackgroundJob) {
    constexpr int kFrameMilliseconds = 40;
    job_->setParent(this);
    timer_.setInterval(kFrameMilliseconds);
    connect(&timer_, &QTimer::timeout, this, &Player::tick);
    connect(job_, &BackgroundJob::runningChanged, this, &Player::changed);
    connect(job_, &BackgroundJob::failed, this, &Player::failed);
}

std::shared_ptr<const Player::Progress> Player::caughtUp(Progress progress) {
    const Replay& replay = progress.replay;
    for (std::size_t count = progress.scenes.size(); count <= replay.stages().size(); ++count) {
        const bool isSame = count > 1 && replay.stages()[count - 1].plan == replay.stages()[count - 2].plan;
        progress.scenes.push_back(isSame ? progress.scenes.back() : sceneOf(replay, count));
    }
    if (!replay.isOver()) progress.withoutOrders = replay.withoutOrders();
    return std::make_shared<const Progress>(std::move(progress));
}

void Player::start(std::shared_ptr<const Situation> situation, Exercise exercise,
                   std::vector<std::optional<Plan>> taken) {
    abandon();
    exercise_ = std::move(exercise);
    job_->start(
        [situation = std::move(situation), played = exercise_, taken = std::move(taken)](const auto&) {
            Replay replay(situation->scenario(), played);
            for (const std::optional<Plan>& plan : taken) {
                if (!replay.isOver()) replay.decide(plan);
            }
            return caughtUp({std::move(replay)});
        },
        [this](std::shared_ptr<const Progress> progress) {
            progress_ = std::move(progress);
            const Time news = replay().news().front().time;
            time_ = reached_ = first_ = last_ =
                std::max(Time(), news - news.time_since_epoch() % minutes(5) - minutes(10));
            for (const Train& train : replay().truth()->scenario().trains)
                last_ = std::max(last_, train.calls.back().arrival + minutes(60));
            for (const News& had : std::span(replay().news()).first(replay().stages().size())) {
                if (had.asksDecision) time_ = reached_ = had.time;
            }
            Q_EMIT started();
        });
}

void Player::abandon() {
    timer_.stop();
    progress_.reset();
    job_->cancel();
}

const Scene& Player::scene() const {
    const auto had = std::ranges::count_if(replay().news(), [&](const News& news) { return news.time <= time_; });
    return *progress_->scenes[std::min(static_cast<std::size_t>(had), progress_->scenes.size() - 1)];
}

std::span<const News> Player::newsSoFar() const {
    return {replay().news().begin(), std::ranges::upper_bound(replay().news(), reached_, {}, &News::time)};
}

bool Player::awaitsDecision() const {
    return isReady() && !isWorking() && !replay().isOver() && reached_ >= replay().pendingNews().time;
}

bool Player::hasHadAllNews() const {
    return isReady() && replay().isOver() && newsSoFar().size() == replay().news().size();
}

void Player::setPlaying(bool playing) {
    sinceTick_.start();
    playing&& isReady() ? timer_.start() : timer_.stop();
    Q_EMIT changed();
}

void Player::tick() {
    unspentSeconds_ += static_cast<double>(sinceTick_.restart()) * speed_ / 1000;
    const Seconds step(static_cast<int>(unspentSeconds_));
    unspentSeconds_ -= step.count();
    moveTo(time_ + step);
}

void Player::moveTo(Time time) {
    if (!isReady() || isWorking()) return;
    const bool hadAllNews = hasHadAllNews();
    const Time end = replay().isOver() ? std::max(last_, replay().news().back().time) : replay().pendingNews().time;
    const bool arrives = time >= end && (time_ < end || isPlaying());
    time_ = std::clamp(time, std::min(first_, end), end);
    reached_ = std::max(reached_, time_);
    last_ = std::max(last_, reached_);
    if (time_ == end) timer_.stop();
    Q_EMIT changed();
    if (arrives && awaitsDecision()) Q_EMIT decisionDue();
    if (!hadAllNews && hasHadAllNews() && replay().decisions().empty()) Q_EMIT finished();
}

void Player::moveToNextNews() {
    if (!isReady()) return;
    const auto next = std::ranges::upper_bound(replay().news(), time_, {}, &News::time);
    if (next != replay().news().end()) moveTo(next->time);
}

void Player::decide(std::optional<Plan> plan) {
    time_ = replay().pendingNews().time;
    job_->start(
        [progress = *progress_, plan = std::move(plan)](const auto&) mutable {
            progress.replay.decide(std::move(plan));
            return caughtUp(std::move(progress));
        },
        [this](std::shared_ptr<const Progress> progress) {
            progress_ = std::move(progress);
            replay().isOver() ? Q_EMIT finished() : Q_EMIT decided();
        });
}

}  // namespace turnback::ui
