#include "ui/start_page.h"

#include <QBoxLayout>
#include <QCommandLinkButton>
#include <QFileInfo>

#include "ui/common/icons.h"
#include "ui/common/preferences.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/files/project_files.h"

namespace turnback::ui {
namespace {

void addHeading(QVBoxLayout& column, const QString& title) {
    auto* heading = new QLabel(title);
    heading->setFont(scaledFont(heading->font(), 1.2, true));
    column.addWidget(heading);
}

QVBoxLayout* addColumn(QHBoxLayout& columns, const QString& title) {
    auto* column = new QVBoxLayout;
    column->setAlignment(Qt::AlignTop);
    addHeading(*column, title);
    columns.addLayout(column, 1);
    return column;
}

template <class Action>
void addChoice(QVBoxLayout& column, const QString& title, const QString& detail, Action action) {
    auto* button = new QCommandLinkButton(plainMenuText(title), plainMenuText(detail));
    button->setIcon(iconOf("next"));
    button->setFixedHeight(4 * button->fontMetrics().height() + 14);
    QObject::connect(button, &QCommandLinkButton::clicked, button, action);
    column.addWidget(button);
}

}  // namespace

StartPage::StartPage(ProjectFiles& files, QWidget* parent) : QWidget(parent) {
    constexpr qsizetype kMostRecentShown = 3;
    auto* title = new QLabel("Turnback");
    title->setFont(scaledFont(font(), 2.6, true));
    auto* columns = new QHBoxLayout;
    columns->setSpacing(18);
    auto* page = new QVBoxLayout(this);
    page->setContentsMargins(50, 20, 50, 20);
    page->addStretch(2);
    page->addWidget(title);
    page->addWidget(
        plainLabel("Mark a blocked line, and see what can be done about it. You can also drop a project, a scenario "
                   "folder or a feed here."));
    page->addSpacing(24);
    page->addLayout(columns);
    page->addStretch(3);

    constexpr int kSamplesInColumn = 6;
    QVBoxLayout* samples = addColumn(*columns, "Try a sample");
    for (const Sample& sample : ProjectFiles::samples()) {
        if (sample.isExercise) continue;
        if (samples->count() > kSamplesInColumn) samples = addColumn(*columns, " ");
        addChoice(*samples, sample.title, sample.detail, [&files, sample] { files.openSample(sample); });
    }

    QVBoxLayout* own = addColumn(*columns, "Use your railway");
    addChoice(*own, "Import a GTFS feed", "One service day, with passenger counts if you have them",
              [&files] { files.importFeed(); });
    addChoice(*own, "Draw a network", "Stations, links and regular lines, from nothing",
              [&files] { files.startNew(); });
    addChoice(*own, "Open a project", "A .turnback file, with its plans", [&files] { files.chooseProject(); });
    addChoice(*own, "Open a scenario folder", "Stations, links, trains and demand as CSV",
              [&files] { files.chooseScenarioFolder(); });

    QVBoxLayout* recent = addColumn(*columns, "Train yourself");
    for (const Sample& sample : ProjectFiles::samples()) {
        if (sample.isExercise)
            addChoice(*recent, sample.title, sample.detail, [&files, sample] { files.openSample(sample); });
    }
    if (!recentFiles().empty()) addHeading(*recent, "Recent");
    for (const QString& path : recentFiles().mid(0, kMostRecentShown))
        addChoice(*recent, QFileInfo(path).fileName(), QFileInfo(path).path(), [&files, path] { files.open(path); });
}

}  // namespace turnback::ui
