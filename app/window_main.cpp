#include <QApplication>
#include <QCommandLineParser>

#include "ui/main_window.h"

int main(int argc, char** argv) {
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("Turnback");
    QApplication::setApplicationName("Turnback");
    QApplication::setApplicationVersion(TURNBACK_VERSION);

    QCommandLineParser parser;
    parser.setApplicationDescription("Disposition timetables for a blocked railway line");
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addPositionalArgument("SCENARIO", "A scenario folder or a .turnback project file", "[SCENARIO]");
    parser.process(application);

    turnback::ui::MainWindow window;
    window.show();
    window.files().offerRecovery([&] {
        if (!parser.positionalArguments().isEmpty()) window.open(parser.positionalArguments().constFirst());
    });
    return QApplication::exec();
}
