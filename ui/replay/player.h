#pragma once

#include <QElapsedTimer>
#include <QTimer>

#include "engine/flows/station_flows.h"
#include "engine/replay/replay.h"
#include "ui/document/background_job.h"

namespace turnback::ui {

/// The railway between two pieces of news, as it was known then.
struct Scene {
    /// Its plan in force is what runs, and its disruptions are those believed in.
    std::shared_ptr<const Situation> situation;
    Flows flows;
    IdVector<StationId, StationFlows> stations;
    DayCurve overdue;
};

/// One trainee's way through an exercise: a clock that never passes a decision that has yet to be taken.
class Player : public QObject {
    Q_OBJECT

public:
    explicit Player(QObject* parent);

    void start(std::shared_ptr<const Situation> situation, Exercise exercise);
    void abandon();
    /// Only then do the functions below say anything.
    [[nodiscard]] bool isReady() const { return progress_ != nullptr; }
    [[nodiscard]] bool isWorking() const { return job_->isRunning(); }

    [[nodiscard]] const Exercise& exercise() const { return exercise_; }
    [[nodiscard]] const Replay& replay() const { return progress_->replay; }
    /// What would run from the pending news on if no orders were given.
    [[nodiscard]] const Plan& withoutOrders() const { return progress_->withoutOrders; }
    [[nodiscard]] const Scene& scene() const;
    /// The news that the trainee has had, at whatever time the clock stands now.
    [[nodiscard]] std::span<const News> newsSoFar() const;

    [[nodiscard]] Time time() const { return time_; }
    /// The clock's range says nothing of when the incident ends.
    [[nodiscard]] Time first() const { return first_; }
    [[nodiscard]] Time last() const { return last_; }
    [[nodiscard]] bool isPlaying() const { return timer_.isActive(); }
    [[nodiscard]] bool awaitsDecision() const;
    [[nodiscard]] bool hasHadAllNews() const;

    void setPlaying(bool playing);
    void setSpeed(int secondsPerSecond) { speed_ = secondsPerSecond; }
    void moveTo(Time time);
    void moveToNextNews();
    void decide(std::optional<Plan> plan);

Q_SIGNALS:
    void started();
    /// After any change.
    void changed();
    void decisionDue();
    /// With the last decision, or with the last news if there was none to take.
    void finished();
    void failed(const QString& message);

private:
    struct Progress {
        Replay replay;
        /// The first is before any news; then one for each stage.
        std::vector<std::shared_ptr<const Scene>> scenes;
        Plan withoutOrders;
    };

    static std::shared_ptr<const Progress> caughtUp(Progress progress);
    void tick();

    Exercise exercise_;
    std::shared_ptr<const Progress> progress_;
    Time time_;
    Time reached_;
    Time first_;
    Time last_;
    int speed_ = 120;
    QTimer timer_;
    QElapsedTimer sinceTick_;
    double unspentSeconds_ = 0;
    BackgroundJob* job_;
};

}  // namespace turnback::ui
