#include "ui/document/background_job.h"

#include <utility>

namespace turnback::ui {

BackgroundJob::BackgroundJob() : worker_([this](const std::stop_token& closing) { serve(closing); }) {}

BackgroundJob::~BackgroundJob() {
    stop_.request_stop();
}

void BackgroundJob::cancel() {
    ++generation_;
    stop_.request_stop();
    if (std::exchange(running_, false)) Q_EMIT runningChanged();
}

void BackgroundJob::enqueue(Task task) {
    std::exchange(stop_, {}).request_stop();
    const auto post = [this, generation = ++generation_](std::function<void()> action) {
        const auto unlessStale = [this, generation, action = std::move(action)] {
            if (generation == generation_) action();
        };
        QMetaObject::invokeMethod(this, unlessStale, Qt::QueuedConnection);
    };
    const std::lock_guard lock(mutex_);
    next_ = [this, task = std::move(task), context = Context{stop_.get_token(), post}] {
        std::function<void()> deliver;
        try {
            deliver = task(context);
        } catch (const std::exception& error) {
            deliver = [this, message = QString::fromUtf8(error.what())] { Q_EMIT failed(message); };
        }
        context.post([this, deliver = std::move(deliver)] {
            running_ = false;
            deliver();
            Q_EMIT runningChanged();
        });
    };
    wake_.notify_one();
    if (!std::exchange(running_, true))
        QMetaObject::invokeMethod(this, &BackgroundJob::runningChanged, Qt::QueuedConnection);
}

void BackgroundJob::serve(const std::stop_token& closing) {
    while (true) {
        std::unique_lock lock(mutex_);
        if (!wake_.wait(lock, closing, [&] { return next_ != nullptr; })) return;
        const std::function<void()> work = std::exchange(next_, nullptr);
        lock.unlock();
        work();
    }
}

}  // namespace turnback::ui
