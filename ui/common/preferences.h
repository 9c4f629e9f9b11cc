#pragma once

#include <QStringList>

class QMainWindow;

/// What is remembered from one start of the program to the next.
namespace turnback::ui {

/// Returns the recently used files that still exist, the latest first.
QStringList recentFiles();
void rememberRecentFile(const QString& path);

/// Remembers the window's size and place, and the position of every named splitter that is visible.
void saveLayout(const QMainWindow& window);
void restoreLayout(QMainWindow& window);

enum class Appearance : std::uint8_t { System, Light, Dark };

Appearance appearance();
/// Applies the appearance to the whole program, and remembers it.
void setAppearance(Appearance chosen);

}  // namespace turnback::ui
