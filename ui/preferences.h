#pragma once

#include <QStringList>

class QMainWindow;

/// What is remembered from one start of the program to the next.
namespace turnback::ui {

/// The latest first; only those that still exist.
QStringList recentFiles();
void rememberRecentFile(const QString& path);

/// The window's size and place, and every named splitter in it.
void saveLayout(const QMainWindow& window);
void restoreLayout(QMainWindow& window);

enum class Appearance : std::uint8_t { System, Light, Dark };

Appearance appearance();
/// Applies it to the whole program, and remembers it.
void setAppearance(Appearance chosen);

}  // namespace turnback::ui
