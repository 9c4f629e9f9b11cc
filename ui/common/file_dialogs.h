#pragma once

#include <functional>

#include <QStringList>

class QWidget;

/// Each function here opens a dialog without blocking, and calls back only if something is chosen.
namespace turnback::ui {

using PathChosen = std::function<void(const QString& path)>;

void chooseFile(QWidget* parent, const QString& title, const QString& filter, const PathChosen& chosen);
void chooseFiles(QWidget* parent, const QString& title, const QString& filter,
                 const std::function<void(const QStringList&)>& chosen);
void chooseFolder(QWidget* parent, const QString& title, const PathChosen& chosen);
/// The suggested name's extension is added to a name typed without one.
void chooseNewFile(QWidget* parent, const QString& title, const QString& filter, const QString& suggestion,
                   const PathChosen& chosen);

}  // namespace turnback::ui
