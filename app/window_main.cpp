#include <algorithm>
#include <iostream>
#include <span>

#include <QApplication>
#include <QCommandLineParser>

#include "engine/base/files.h"
#include "engine/base/input_error.h"
#include "engine/store/project_file.h"
#include "ui/common/text.h"
#include "ui/files/concept_sheet.h"
#include "ui/main_window.h"

namespace {

using namespace turnback;

int printPlaybookOf(const QString& project, const QString& file) try {
    if (project.isEmpty() || !file.endsWith(".pdf", Qt::CaseInsensitive))
        throw InputError("--print-playbook", 0, "it needs a PDF to write and a project",
                         "Write it as: --print-playbook FILE.pdf PROJECT");
    const Project read = loadProject(ui::pathOf(project));
    const QByteArray pdf = ui::printPlaybook(read.scenario, read.playbook, QApplication::font());
    if (pdf.isEmpty())
        throw InputError(project.toStdString(), 0, "it has no concept to print", "Prepare a playbook first");
    writeFile(ui::pathOf(file), pdf.toStdString());
    return 0;
} catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << '\n';
    return 2;
}

}  // namespace

int main(int argc, char** argv) {
    // These open no window, so they must not need a display.
    if (std::ranges::any_of(std::span(argv, argv + argc), [](std::string_view word) {
            return word.starts_with("--print-playbook") || word == "--version" || word == "--help" || word == "-v" ||
                   word == "-h";
        }))
        qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("Turnback");
    QApplication::setApplicationName("Turnback");
    QApplication::setApplicationVersion(TURNBACK_VERSION);
    QApplication::setDesktopFileName("turnback");

    QCommandLineParser parser;
    parser.setApplicationDescription("Disposition timetables for a blocked railway line");
    parser.addHelpOption();
    parser.addVersionOption();
    const QCommandLineOption print("print-playbook", "Print the project's playbook, and open no window.", "FILE.pdf");
    parser.addOption(print);
    parser.addPositionalArgument("SCENARIO", "A scenario folder or a .turnback project file", "[SCENARIO]");
    parser.process(application);
    if (parser.isSet(print)) return printPlaybookOf(parser.positionalArguments().value(0), parser.value(print));

    ui::MainWindow window;
    window.show();
    window.files().offerRecovery([&] {
        if (!parser.positionalArguments().isEmpty()) window.open(parser.positionalArguments().constFirst());
    });
    return QApplication::exec();
}
