#pragma once

#include "engine/blocks/monte_carlo.h"
#include "ui/document/workbench.h"

namespace turnback::ui {

/// The schedules that can be looked at, in the order in which they are listed.
enum class Outlook : std::uint8_t { Timetable, NoAction, H2, H1, H3, Exact };

/// What is known about one corridor under one plan.
struct BlockFindings {
    std::shared_ptr<const PlanReport> report;
    CorridorStudy study;
    std::map<Outlook, std::shared_ptr<const BlockSchedule>> schedules;
    std::optional<double> pairBound;
    std::optional<ProvenBound> macroscopicBound;

    /// The highest lower bound on the passengers' travel minutes that has been proven so far, if any.
    [[nodiscard]] std::optional<double> bound() const;
};

/// Studies the selected plan on the selected corridor at block level. It schedules in the background, and holds the
/// results for the views of the Blocks workspace.
class BlockDesk : public QObject {
    Q_OBJECT

public:
    BlockDesk(Workbench& workbench, QObject* parent);

    [[nodiscard]] Workbench& workbench() const { return workbench_; }
    /// The workspace sets this while it is visible. An inactive desk does not follow the selection, and so starts no
    /// work.
    void setActive(bool active);

    /// Null until the first results have come, or if the corridor cannot be studied; `news` then says why.
    [[nodiscard]] const BlockFindings* findings() const { return findings_ ? &*findings_ : nullptr; }
    /// A sentence for the user on the work under way, or on what went wrong. It is empty if there is nothing to say.
    [[nodiscard]] const QString& news() const { return news_; }
    [[nodiscard]] bool isWorking() const { return job_.isRunning(); }
    void stop() { job_.requestStop(); }

    /// The outlook on show: the one that was asked for or, until that is solved, the nearest solved one listed before
    /// it.
    [[nodiscard]] Outlook outlook() const;
    /// The schedule of the outlook on show. It is null while there are no findings.
    [[nodiscard]] const BlockSchedule* schedule() const;
    void show(Outlook outlook);
    [[nodiscard]] std::optional<std::size_t> path() const { return path_; }
    void selectPath(std::optional<std::size_t> path);

    [[nodiscard]] const MicroOptions& options() const { return options_; }
    void setOptions(const MicroOptions& options);
    void setWindow(Time from, Time until);
    /// Forces one train to go before another, and schedules again. This replaces any forced precedence for the same two
    /// trains and station.
    void force(const ForcedPrecedence& order);
    void releasePrecedences();
    /// Stores these entrance delays in the scenario, as one step of the undo history. `delays` has an entry for each of
    /// the study's trains, in their order.
    void setDelays(const std::vector<Seconds>& delays);
    /// Solves the three integer programs in the background: H1, the full model and the macroscopic bound.
    void solvePrograms();

    /// The distribution of random entrance delays, which the delay dialog and the Monte Carlo batches share.
    Weibull distribution;
    [[nodiscard]] const std::vector<BatchDraw>& draws() const { return draws_; }
    [[nodiscard]] const std::vector<MicroMethod>& methodsOfDraws() const { return methodsOfDraws_; }
    void runDraws(std::size_t count, const std::vector<MicroMethod>& methods);

Q_SIGNALS:
    /// The findings have changed, or another outlook is on show.
    void changed();
    void pathChanged();
    void newsChanged();
    void drawsChanged();

private:
    void followSelection();
    void study();
    void tell(const QString& news);
    /// Is called on the background thread, to hand the findings so far to the window's thread.
    void post(const BackgroundJob::Context& job, const BlockFindings& findings, const QString& news);

    Workbench& workbench_;
    bool isActive_ = false;
    std::shared_ptr<const PlanReport> report_;
    CorridorScope scope_;
    MicroOptions options_{.seconds = 30};
    /// The forced precedences before the latest was added. They are restored if scheduling with it fails.
    std::optional<std::vector<ForcedPrecedence>> precedencesBefore_;
    std::optional<BlockFindings> findings_;
    Outlook wanted_ = Outlook::H3;
    std::optional<std::size_t> path_;
    std::vector<BatchDraw> draws_;
    std::vector<MicroMethod> methodsOfDraws_;
    QString news_;
    BackgroundJob job_;
};

}  // namespace turnback::ui
