#pragma once

#include <memory>

#include <QDateTime>
#include <QLockFile>

namespace turnback::ui {

/// One window's hold on a project file, so that a save never silently overwrites somebody else's changes.
class FileClaim {
public:
    /// Locks the file, and returns false if another window holds it. Where no lock can be made, as in a read-only
    /// folder, the claim is granted anyway.
    bool take(const QString& file);
    void release();
    /// Records the file's modification time for `hasChanged`. Call it after reading or writing the file.
    void noteAsKnown();
    /// Whether this is the file claimed, and another program has written it since.
    [[nodiscard]] bool hasChanged(const QString& file) const;

private:
    QString file_;
    QDateTime known_;
    std::unique_ptr<QLockFile> lock_;
};

}  // namespace turnback::ui
