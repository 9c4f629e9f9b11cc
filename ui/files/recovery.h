#pragma once

#include <QDateTime>
#include <QLockFile>
#include <QTimer>

#include "ui/document/workbench.h"

namespace turnback::ui {

/// Unsaved work that a window left behind when it crashed.
struct LostWork {
    QString copy;
    QString scenario;
    /// The project file that it belonged to, if any.
    QString file;
    QDateTime when;
};

/// Keeps a copy of unsaved work on disk. A lock shows that its window is still running, and closing the window properly
/// removes the copy.
class Recovery : public QObject {
    Q_OBJECT

public:
    explicit Recovery(Document& document);
    ~Recovery() override;

    /// Returns the copies whose windows are no longer running, the newest first.
    static std::vector<LostWork> findLostWork();
    static void discard(const QString& copy);
    /// Makes a recovered copy this window's own, so that the work survives a second crash.
    void adopt(const LostWork& work);

    [[nodiscard]] const QString& copy() const { return copy_; }
    [[nodiscard]] bool isUpToDate() const { return !delay_.isActive() && !job_->isRunning(); }

Q_SIGNALS:
    void failed(const QString& message);

private:
    void writeCopy();

    Document& document_;
    QString copy_;
    QLockFile lock_;
    QTimer delay_;
    std::optional<BackgroundJob> job_{std::in_place};
};

}  // namespace turnback::ui
