#include "ui/files/recovery.h"

#include <QDir>
#include <QSettings>
#include <QStandardPaths>
#include <QUuid>

#include "engine/store/project_file.h"
#include "ui/common/text.h"

namespace turnback::ui {
namespace {

constexpr int kDelayMilliseconds = 2000;

QDir recoveryFolder() {
    return {QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/recovery"};
}

}  // namespace

Recovery::Recovery(Document& document)
    : document_(document),
      copy_(recoveryFolder().filePath(QUuid::createUuid().toString(QUuid::Id128) + ".turnback")),
      lock_(copy_ + ".lock") {
    recoveryFolder().mkpath(".");
    lock_.tryLock();
    delay_.setSingleShot(true);
    delay_.setInterval(kDelayMilliseconds);
    connect(&delay_, &QTimer::timeout, this, &Recovery::writeCopy);
    connect(&*job_, &BackgroundJob::failed, this, &Recovery::failed);
    // Not restarted while it runs, or steady work would never be copied.
    for (const auto signal : {&Document::changed, &Document::fileStateChanged}) {
        connect(&document, signal, this, [this] { delay_.isActive() ? void() : delay_.start(); });
    }
}

Recovery::~Recovery() {
    job_.reset();
    discard(copy_);
}

void Recovery::writeCopy() {
    job_->start(
        [copy = copy_, isNeeded = document_.isModified(), state = document_.state(),
         file = document_.file()](const auto&) {
            if (!isNeeded) {
                discard(copy);
                return false;
            }
            saveProject(pathOf(copy), state.project());
            QSettings about(copy + ".ini", QSettings::IniFormat);
            about.setValue("scenario", qt(state.situation->scenario().name));
            about.setValue("file", file);
            return true;
        },
        [](bool /*written*/) {});
}

std::vector<LostWork> Recovery::findLostWork() {
    std::vector<LostWork> lost;
    for (const QFileInfo& copy : recoveryFolder().entryInfoList({"*.turnback"}, QDir::Files, QDir::Time)) {
        QLockFile lock(copy.filePath() + ".lock");
        // However old, a lock is stale only when its process has gone.
        lock.setStaleLockTime(0);
        if (!lock.tryLock()) continue;
        const QSettings about(copy.filePath() + ".ini", QSettings::IniFormat);
        lost.push_back(
            {copy.filePath(), about.value("scenario").toString(), about.value("file").toString(), copy.lastModified()});
    }
    return lost;
}

void Recovery::discard(const QString& copy) {
    for (const char* suffix : {"", "-journal", ".ini"}) QFile::remove(copy + suffix);
}

void Recovery::adopt(const LostWork& work) {
    job_->start(
        [from = work.copy, to = copy_](const auto&) {
            discard(to);
            return QFile::rename(from, to) && QFile::rename(from + ".ini", to + ".ini");
        },
        [](bool /*moved*/) {});
}

}  // namespace turnback::ui
