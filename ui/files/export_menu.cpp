#include "ui/files/export_menu.h"

#include <QBuffer>
#include <QPainter>
#include <QSvgGenerator>

#include "engine/base/files.h"
#include "engine/base/input_error.h"
#include "engine/formats/scenario_folder.h"
#include "engine/formats/train_tables.h"
#include "ui/common/file_dialogs.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/document/incident_log.h"
#include "ui/files/concept_sheet.h"

namespace turnback::ui {
namespace {

std::string pictureOf(QWidget& view, bool asSvg) {
    QBuffer file;
    file.open(QIODevice::WriteOnly);
    if (asSvg) {
        QSvgGenerator svg;
        svg.setOutputDevice(&file);
        svg.setResolution(view.logicalDpiX());
        svg.setSize(view.size());
        svg.setViewBox(view.rect());
        QPainter painter(&svg);
        view.render(&painter);
    } else {
        // Twice the screen's size, to stay sharp in print.
        QImage image(view.size() * 2, QImage::Format_RGB32);
        image.setDevicePixelRatio(2);
        view.render(&image);
        image.save(&file, "PNG");
    }
    return file.data().toStdString();
}

}  // namespace

ExportMenu::ExportMenu(Workbench& workbench, const QList<QWidget*>& pictures, QWidget* window)
    : QMenu("&Export", window), workbench_(workbench), window_(window) {
    const QList<QAction*> needingPlan{
        addAction("&Concept sheet (PDF)…", QKeySequence::Print, this, &ExportMenu::exportSheet),
        addAction("&Timetable (CSV)…", this, [this] { exportTimetable(ExportFormat::Csv, "Tables", "csv"); }),
        addAction("&GTFS feed…", this, [this] { exportTimetable(ExportFormat::Gtfs, "GTFS feeds", "zip"); }),
        addAction("GTFS-&Realtime trip updates…", this,
                  [this] { exportTimetable(ExportFormat::GtfsRealtime, "Protocol buffers", "pb"); }),
        addAction("Scenario and plan &folders…", this, &ExportMenu::exportFolders),
    };
    addSeparator();
    for (QWidget* view : pictures) {
        QMenu* formats = addMenu(view->accessibleName());
        for (const QString& extension : {QString("png"), QString("svg")}) {
            formats->addAction(QString("%1 as %2…").arg(view->accessibleName(), extension.toUpper()), this,
                               [this, view, extension] { exportPicture(*view, extension); });
        }
        connect(this, &QMenu::aboutToShow, formats,
                [formats, view] { formats->menuAction()->setVisible(view->isVisible()); });
    }

    const auto refresh = [this, needingPlan] {
        for (QAction* action : needingPlan)
            action->setEnabled(workbench_.selection.plan() &&
                               workbench_.selection.report()->plan == workbench_.selection.plan());
    };
    refresh();
    for (const auto signal : {&Selection::planChanged, &Selection::reportChanged})
        connect(&workbench.selection, signal, this, refresh);
    connect(&job_, &BackgroundJob::failed, this,
            [this](const QString& message) { showMessage(window_, "Cannot export", message); });
}

QString ExportMenu::planName() const {
    const PlanEntry* entry = workbench_.plans.find(workbench_.selection.plan());
    return entry != nullptr ? entry->name : "Plan";
}

void ExportMenu::write(const QString& filter, const QString& extension, const Writer& writer) {
    const auto start = [this, writer](const QString& file) {
        if (job_.isRunning())
            return showMessage(window_, "Cannot export",
                               "The export before is still being written. Try again in a moment.");
        job_.start([writer, file](const auto&) { return writer(pathOf(file)); },
                   [this, file](const std::vector<std::string>& warnings) {
                       if (!warnings.empty()) showMessage(window_, "Exported", paragraphs(warnings), false);
                       Q_EMIT exported(file);
                   });
    };
    if (extension.isEmpty()) return chooseFolder(window_, filter, start);
    chooseNewFile(window_, "Export", QString("%1 (*.%2)").arg(filter, extension),
                  planName().replace('/', '-') + "." + extension, start);
}

void ExportMenu::exportSheet() {
    const PlanEntry* entry = workbench_.plans.find(workbench_.selection.plan());
    const QString status = issueStatusOf(workbench_.document.desk(), workbench_.selection.plan());
    const ConceptSheet sheet{workbench_.selection.report(),   planName(), entry != nullptr ? entry->note : QString(),
                             workbench_.selection.corridor(), font(),     status.isEmpty() ? "Not issued" : status};
    write("PDF documents", "pdf", [sheet](const std::filesystem::path& file) {
        writeFile(file, printConceptSheet(sheet).toStdString());
        return std::vector<std::string>();
    });
}

void ExportMenu::exportTimetable(ExportFormat format, const QString& filter, const QString& extension) {
    const std::shared_ptr<const PlanReport> report = workbench_.selection.report();
    if (!report->conflicts.empty())
        return showMessage(window_, "Cannot export",
                           "This plan still has conflicts, so it cannot be run. Resolve them first.");
    write(filter, extension, [report, format](const std::filesystem::path& file) {
        const ExportedFile result = exportPlan(*report->situation, *report->plan, format);
        writeFile(file, result.content);
        return result.warnings;
    });
}

void ExportMenu::exportFolders() {
    write("Choose where to put the folders “scenario” and “plan”", {},
          [report = workbench_.selection.report()](const std::filesystem::path& folder) {
              for (const char* part : {"scenario", "plan"}) {
                  if (exists(folder / part))
                      throw InputError(folder / part, 0, "this exists already",
                                       "Choose another place, or move it away");
              }
              writeScenarioFolder(folder / "scenario", report->situation->scenario());
              writePlanFolder(folder / "plan", report->situation->scenario(), *report->plan);
              return std::vector<std::string>();
          });
}

void ExportMenu::exportPicture(QWidget& view, const QString& extension) {
    write(extension.toUpper() + " pictures", extension,
          [picture = pictureOf(view, extension == "svg")](const std::filesystem::path& file) {
              writeFile(file, picture);
              return std::vector<std::string>();
          });
}

}  // namespace turnback::ui
