#pragma once

#include "ui/document/background_job.h"
#include "ui/document/document.h"

namespace turnback::ui {

/// A plan from the playbook, fitted to the disruptions at hand.
struct PreparedPlan {
    PlanPointer plan;
    Score score;
    Score normal;
    std::string origin;
};

/// Runs searches on the document's situation, and adds each to it when it ends.
class Searcher : public QObject {
    Q_OBJECT

public:
    explicit Searcher(Document& document);

    /// The options that the next search will use.
    SearchOptions options;
    /// A trainer can switch the engine's suggestions off.
    bool isAllowed = true;

    /// Both keep to the desk's locks and forbidden measures. If there are none and `plan` is null, the default search
    /// starts from the playbook's nearest plan, where one fits.
    void start() { startFrom(nullptr); }
    void startFrom(const PlanPointer& plan);
    /// Ends the search early, and keeps what it has found.
    void stop();
    [[nodiscard]] bool isRunning() const { return job_.isRunning(); }
    [[nodiscard]] bool canStart() const {
        return isAllowed && document_.isOpen() && !isRunning() && !document_.scenario().disruptions.empty();
    }
    [[nodiscard]] bool isStopping() const { return isRunning() && stopping_; }

    /// Returns the running search's findings so far, else those of the run on show, else null.
    [[nodiscard]] const SearchResult* result() const;
    [[nodiscard]] bool hasLiveResult() const { return live_.has_value(); }
    /// The playbook's plan for the present situation, once a search has fitted one.
    [[nodiscard]] const std::optional<PreparedPlan>& prepared() const { return prepared_; }
    /// The seed of the run on show, or else of `options`. Score other plans with it, so that all figures can be
    /// compared.
    [[nodiscard]] std::uint64_t seed() const;

Q_SIGNALS:
    void started();
    void runningChanged();
    void resultChanged();
    /// `prepared` has a new plan. This is emitted just after `resultChanged`.
    void conceptFitted();
    void failed(const QString& message);

private:
    /// Runs on the background thread. It fits a plan from the playbook, posts it to the window, and returns it.
    std::optional<Plan> fitAndShow(const Situation& situation, const Playbook& playbook, std::uint64_t seed,
                                   const BackgroundJob::Context& job);

    Document& document_;
    std::optional<PreparedPlan> prepared_;
    std::optional<SearchResult> live_;
    bool stopping_ = false;
    BackgroundJob job_;
};

}  // namespace turnback::ui
