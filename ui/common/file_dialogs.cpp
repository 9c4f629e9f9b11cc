#include "ui/common/file_dialogs.h"

#include <QFileDialog>

#include "ui/common/widgets.h"

namespace turnback::ui {
namespace {

QFileDialog* makeDialog(QWidget* parent, const QString& title, const QString& filter, QFileDialog::FileMode mode,
                        const PathChosen& chosen) {
    auto* dialog = new QFileDialog(parent, title, {}, filter);
    dialog->setFileMode(mode);
    QObject::connect(dialog, &QFileDialog::fileSelected, parent, chosen, Qt::QueuedConnection);
    return dialog;
}

}  // namespace

void chooseFile(QWidget* parent, const QString& title, const QString& filter, const PathChosen& chosen) {
    openDialog(makeDialog(parent, title, filter + ";;All files (*)", QFileDialog::ExistingFile, chosen));
}

void chooseFiles(QWidget* parent, const QString& title, const QString& filter,
                 const std::function<void(const QStringList&)>& chosen) {
    auto* dialog = new QFileDialog(parent, title, {}, filter);
    dialog->setFileMode(QFileDialog::ExistingFiles);
    QObject::connect(dialog, &QFileDialog::filesSelected, parent, chosen, Qt::QueuedConnection);
    openDialog(dialog);
}

void chooseFolder(QWidget* parent, const QString& title, const PathChosen& chosen) {
    openDialog(makeDialog(parent, title, {}, QFileDialog::Directory, chosen));
}

void chooseNewFile(QWidget* parent, const QString& title, const QString& filter, const QString& suggestion,
                   const PathChosen& chosen) {
    QFileDialog* dialog = makeDialog(parent, title, filter, QFileDialog::AnyFile, chosen);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix(QFileInfo(suggestion).suffix());
    dialog->selectFile(suggestion);
    openDialog(dialog);
}

}  // namespace turnback::ui
