#include "ui/files/file_claim.h"

#include <QDir>
#include <QFileInfo>

namespace turnback::ui {
namespace {

/// The same by whichever link it is reached, and also before it exists.
QString trueNameOf(const QString& file) {
    const QFileInfo place(file);
    return place.exists() ? place.canonicalFilePath() : QDir(place.dir().canonicalPath()).filePath(place.fileName());
}

}  // namespace

bool FileClaim::take(const QString& file) {
    const QFileInfo place(trueNameOf(file));
    if (place.filePath() == file_) return true;
    auto lock = std::make_unique<QLockFile>(place.dir().filePath("." + place.fileName() + ".lock"));
    // A lock goes stale when its program has ended, and never by age.
    lock->setStaleLockTime(0);
    if (!lock->tryLock(0) && lock->error() == QLockFile::LockFailedError) return false;
    lock_ = std::move(lock);
    file_ = place.filePath();
    noteAsKnown();
    return true;
}

void FileClaim::release() {
    lock_.reset();
    file_.clear();
}

void FileClaim::noteAsKnown() {
    known_ = QFileInfo(file_).lastModified();
}

bool FileClaim::hasChanged(const QString& file) const {
    return trueNameOf(file) == file_ && QFileInfo::exists(file_) && QFileInfo(file_).lastModified() != known_;
}

}  // namespace turnback::ui
