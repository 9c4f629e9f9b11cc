#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

#include <QObject>

namespace turnback::ui {

/// Runs one piece of work at a time on a thread of its own. Newer work stops older work and drops its results, so
/// what reaches the window is always the answer to the last question.
class BackgroundJob : public QObject {
    Q_OBJECT

public:
    /// What the work is given, to learn that it should stop and to report progress.
    struct Context {
        std::stop_token stop;
        /// Runs a function on the window's thread, unless the work is stale by then.
        std::function<void(std::function<void()>)> post;
    };

    BackgroundJob();
    ~BackgroundJob() override;

    /// `work` takes a `Context` and runs in the background, so it must own what it reads. `done` gets its result.
    template <class Work, class Done>
    void start(Work work, Done done) {
        enqueue(
            [work = std::move(work), done = std::move(done)](const Context& context) mutable -> std::function<void()> {
                return [result = work(context), done = std::move(done)]() mutable { done(std::move(result)); };
            });
    }
    /// Asks the work to finish early. Its result still counts.
    void requestStop() { stop_.request_stop(); }
    /// Stops the work and drops its result.
    void cancel();
    [[nodiscard]] bool isRunning() const { return running_; }

Q_SIGNALS:
    void runningChanged();
    void failed(const QString& message);

private:
    using Task = std::function<std::function<void()>(const Context&)>;

    void enqueue(Task task);
    void serve(const std::stop_token& closing);

    bool running_ = false;
    std::uint64_t generation_ = 0;
    std::stop_source stop_;

    std::mutex mutex_;
    std::condition_variable_any wake_;
    std::function<void()> next_;
    std::jthread worker_;
};

}  // namespace turnback::ui
