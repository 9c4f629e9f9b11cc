#pragma once

#include <QWidget>

namespace turnback::ui {

class ProjectFiles;

/// What the window shows while nothing is open: the samples, the ways in, and recent files.
class StartPage : public QWidget {
public:
    explicit StartPage(ProjectFiles& files, QWidget* parent = nullptr);
};

}  // namespace turnback::ui
