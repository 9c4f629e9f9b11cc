#pragma once

#include <filesystem>

#include <QMenu>

#include "engine/formats/export/export.h"
#include "ui/document/workbench.h"

namespace turnback::ui {

/// The Export menu, which writes the selected plan as a concept sheet, a timetable or folders, and views as pictures.
class ExportMenu : public QMenu {
    Q_OBJECT

public:
    ExportMenu(Workbench& workbench, const QList<QWidget*>& pictures, QWidget* window);

    void exportSheet();
    [[nodiscard]] bool isBusy() const { return job_.isRunning(); }

Q_SIGNALS:
    void exported(const QString& file);

private:
    /// Runs in the background, writes the file, and returns warnings.
    using Writer = std::function<std::vector<std::string>(const std::filesystem::path&)>;

    void exportTimetable(ExportFormat format, const QString& filter, const QString& extension);
    void exportFolders();
    void exportPicture(QWidget& view, const QString& extension);
    void write(const QString& filter, const QString& extension, const Writer& writer);
    [[nodiscard]] QString planName() const;

    Workbench& workbench_;
    QWidget* window_;
    BackgroundJob job_;
};

}  // namespace turnback::ui
