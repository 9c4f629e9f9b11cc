#pragma once

#include <memory>

#include <QDateTime>
#include <QLockFile>

namespace turnback::ui {

/// One window's hold on a project file, so that no save undoes somebody else's unawares.
class FileClaim {
public:
    /// False if another window has the file. Where no lock can be made, as in a read-only folder, it is granted.
    bool take(const QString& file);
    void release();
    /// To call when the file has been read or written.
    void noteAsKnown();
    /// Whether this is the file claimed, and another program has written it since.
    [[nodiscard]] bool hasChanged(const QString& file) const;

private:
    QString file_;
    QDateTime known_;
    std::unique_ptr<QLockFile> lock_;
};

}  // namespace turnback::ui
