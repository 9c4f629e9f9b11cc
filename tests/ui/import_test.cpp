#include <QDateEdit>
#include <QLineEdit>
#include <QPlainTextEdit>

#include "engine/formats/export/export.h"
#include "engine/model/demand_label.h"
#include "engine/store/project_file.h"
#include "tests/support/window_driver.h"

namespace turnback::test {

class ImportTest : public QObject {
    Q_OBJECT

    static QString reportOf(WindowDriver& user) { return user.find<QPlainTextEdit>("Report").toPlainText(); }

private Q_SLOTS:
    static void initTestCase() { WindowDriver::isolate(); }

    static void aFeedAloneLeadsToAFirstPlan() {
        const Situation source(readScenario(smallRailway({{"settings.toml", "service_date = '2024-05-06'"}})));
        const TempFolder folder(Files{{"feed.zip", exportPlan(source, {}, ExportFormat::Gtfs).content}});
        WindowDriver user;
        user.workbench.searcher.options.iterations = 50;
        user.window.open(QString::fromStdString(folder / "feed.zip"));
        const QDialog& dialog = user.dialog();
        QTRY_VERIFY(reportOf(user).contains("5 trains on 2024-05-06"));
        QCOMPARE(dialog.findChild<QDateEdit*>()->date(), QDate(2024, 5, 6));
        WindowDriver::type(user.find<QLineEdit>("Hours"), "9-8");
        QTRY_VERIFY(reportOf(user).contains("is no span of the day"));
        user.find<QLineEdit>("Hours").setText("6-7:35");
        QTest::keyClick(&user.find<QLineEdit>("Hours"), Qt::Key_Return);
        QTRY_VERIFY(user.workbench.document.isOpen());
        QCOMPARE(user.workbench.document.scenario().trains.size(), 3U);
        QVERIFY(hasSyntheticDemand(user.workbench.document.scenario()));
        user.block("B", "C", "7:05", "8:00");
        user.settle();
        QVERIFY(user.workbench.selection.plan() && user.report().conflicts.empty());
    }

    static void aMatrixIsPreviewedBeforeItReplacesTheDemand() {
        WindowDriver user;
        user.open(TempFolder(smallRailway({{"disruptions.csv", "from,to,start,end\n"}})).path());
        const Scenario before = user.workbench.document.scenario();
        const TempFolder folder(Files{{"od.csv", ",A,D,Q\nA,,12,3\nD,5,,\n"}});
        user.window.open(QString::fromStdString(folder / "od.csv"));
        user.dialog();
        QTRY_VERIFY(reportOf(user).contains("does not say which side"));
        user.choose("Origins", "In its rows");
        QTRY_VERIFY(reportOf(user).contains("3 left out: no station is called Q."));
        QCOMPARE(user.workbench.document.scenario(), before);
        user.press("Import");
        QCOMPARE(user.workbench.document.scenario().passengerCount(), 17);
        user.workbench.document.undoStack().undo();
        QCOMPARE(user.workbench.document.scenario(), before);
    }

    static void noSaveUndoesSomebodyElsesUnawares() {
        const TempFolder folder;
        Project project{readScenario(smallRailway({{"disruptions.csv", "from,to,start,end\n"}}))};
        saveProject(folder / "p.turnback", project);
        WindowDriver first;
        first.open(folder / "p.turnback");
        {
            WindowDriver second;
            second.open(folder / "p.turnback");
            QVERIFY(second.readMessage().contains("is open in another window"));
            QVERIFY(second.workbench.document.isOpen() && second.workbench.document.file().isEmpty());
        }
        project.scenario.name = "Changed by a command";
        saveProject(folder / "p.turnback", project);
        first.trigger("Save");
        first.dialog();
        QCOMPARE(loadProject(folder / "p.turnback"), project);
        first.press("Overwrite");
        first.settle();
        QTRY_VERIFY(loadProject(folder / "p.turnback") != project);
    }
};

}  // namespace turnback::test

QTEST_MAIN(turnback::test::ImportTest)
#include "import_test.moc"
