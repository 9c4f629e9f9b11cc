#pragma once

#include <QWidget>

namespace turnback::ui {

class ProjectFiles;

/// What the window shows while nothing is open: the samples, buttons to import, draw or open a railway, and recent
/// files.
class StartPage : public QWidget {
public:
    explicit StartPage(ProjectFiles& files, QWidget* parent = nullptr);
};

}  // namespace turnback::ui
