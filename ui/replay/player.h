#pragma once

#include <QElapsedTimer>
#include <QTimer>

#include "engine/passengers/flows/station_flows.h"
#include "engine/replay/replay.h"
#include "ui/document/background_job.h"

namespace turnback::ui {

/// The railway between two pieces of news, as it was known then.
struct Scene {
    /// Its plan in force is the one that is running, and its disruptions are as they were then believed to be.
    std::shared_ptr<const Situation> situation;
    Flows flows;
    IdVector<StationId, StationFlows> stations;
    DayCurve overdue;
};

/// Plays an exercise for one trainee. Its clock never passes a decision that has yet to be taken.
class Player : public QObject {
    Q_OBJECT

public:
    explicit Player(QObject* parent);

    /// With decisions that have been taken already, the clock starts at the last of them.
    void start(std::shared_ptr<const Situation> situation, Exercise exercise,
               std::vector<std::optional<Plan>> taken = {});
    void abandon();
    /// Whether the exercise has been prepared. Until then, do not call `replay`, `withoutOrders`, `scene` or
    /// `newsSoFar`.
    [[nodiscard]] bool isReady() const { return progress_ != nullptr; }
    [[nodiscard]] bool isWorking() const { return job_->isRunning(); }

    [[nodiscard]] const Exercise& exercise() const { return exercise_; }
    [[nodiscard]] const Replay& replay() const { return progress_->replay; }
    /// The plan that would run from the pending news on if the trainee changed nothing.
    [[nodiscard]] const Plan& withoutOrders() const { return progress_->withoutOrders; }
    [[nodiscard]] const Scene& scene() const;
    /// The news up to the furthest time that the clock has reached, even if it has been moved back since.
    [[nodiscard]] std::span<const News> newsSoFar() const;

    [[nodiscard]] Time time() const { return time_; }
    /// The clock's range. It runs until after the day's last train, so that it does not give away when the incident
    /// ends.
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
    /// Is emitted after any change of the clock or the state.
    void changed();
    void decisionDue();
    /// A decision has been taken, and more are to come.
    void decided();
    /// The last decision has been taken or, in an exercise that asks for none, the last news has been reached.
    void finished();
    void failed(const QString& message);

private:
    struct Progress {
        Replay replay;
        /// The scene before any news, and then one for each of the replay's stages.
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
