#include <QDoubleSpinBox>
#include <QLabel>
#include <QTableView>

#include "tests/support/window_driver.h"
#include "ui/blocks/stairway_view.h"

namespace turnback::test {

using namespace ui;

class BlocksTest : public QObject {
    Q_OBJECT

    static void pressAndWait(WindowDriver& user, const QString& button) {
        user.press(button);
        user.settle();
    }
    static StairwayView& stairway(WindowDriver& user) {
        return dynamic_cast<StairwayView&>(user.find<QWidget>("Blocking times"));
    }

private Q_SLOTS:
    static void initTestCase() { WindowDriver::isolate(); }

    static void theMethodsStandSideBySideWithTheirDecisions() {
        WindowDriver user;
        pressAndWait(user, "Four stations");
        QVERIFY(stairway(user).isVisible());
        QVERIFY(user.table("Block decisions").contains("Express T3 leaves A ahead of Local T2"));
        pressAndWait(user, "Solve the slow ones");
        const QString methods = user.table("Methods");
        for (const char* row :
             {"Same order,446,27.4", "with holds\",442,26.2", "New order,350,0", "Exact,350,0", "Tighter bound,350"})
            QVERIFY2(methods.contains(row), qPrintable(methods));

        user.clickRow("Methods", 1);
        user.settle();
        QVERIFY(user.table("Block decisions").contains("Local T1 needs AB"));
        user.clickRow("Block decisions", 0);
        QCOMPARE(user.workbench.selection.train(), "T1");
        user.clickRow("Methods", 4);
        user.settle();
        user.showTab("Passenger paths");
        QVERIFY(user.table("Passenger paths").contains("Local T1, change at A to Express T3"));
        const QImage before = stairway(user).grab().toImage();
        user.clickRow("Passenger paths", 2);
        QVERIFY(stairway(user).grab().toImage() != before);
    }

    static void anOrderIsForcedInTheDiagramAndReleased() {
        WindowDriver user;
        pressAndWait(user, "Four stations");
        user.chooseInMenu(stairway(user), stairway(user).pointOf(0.5, at("0:36")),
                          {"Let Local T2 go before Express T3 from A"});
        user.settle();
        QVERIFY(user.find<QLabel>("Block remarks").text().contains("Forced: T2 before T3 from A."));
        QVERIFY(!user.table("Block decisions").contains("leaves A ahead"));
        QVERIFY(!user.table("Methods").contains("New order,350"));
        pressAndWait(user, "Release forced orders");
        QVERIFY(user.table("Methods").contains("New order,350"));
    }

    static void delaysAreTypedOrDrawnAndCanBeUndone() {
        WindowDriver user;
        pressAndWait(user, "Four stations");
        user.press("Entrance delays");
        user.dialog();
        user.press("Draw");
        QVERIFY(user.find<QDoubleSpinBox>("Delay of T2").value() != 10);
        user.press("All on time");
        user.find<QDoubleSpinBox>("Delay of T3").setValue(5);
        pressAndWait(user, "OK");
        QCOMPARE(user.workbench.document.scenario().signalling.delays,
                 (std::vector<EntranceDelay>{{TrainId(2), minutes(5)}}));
        QVERIFY(user.table("Methods").contains("Same order,386"));
        user.workbench.document.undoStack().undo();
        user.settle();
        QVERIFY(user.table("Methods").contains("Same order,446"));

        user.showTab("Monte Carlo");
        pressAndWait(user, "Run draws");
        QCOMPARE(user.find<BlockDesk>().draws().size(), 20U);
        QVERIFY(user.table("Draws").contains("\nH3,"));
    }

    static void aPlanIsCheckedOnGeneratedBlocksWhichCanThenBeEdited() {
        WindowDriver user;
        user.workbench.searcher.options.iterations = 20;
        user.open(TempFolder(smallRailway()).path());
        pressAndWait(user, "Blocks");
        QVERIFY(user.find<QLabel>("Block remarks").text().contains("All blocks are generated"));
        QCOMPARE(user.find<BlockDesk>().findings()->report->plan, user.workbench.selection.plan());
        user.choose("Corridor to", "Brig");
        QVERIFY(user.find<QLabel>("Block summary").text().startsWith("Aber–Brig"));

        user.trigger("Set-up");
        user.showTab("Signalling");
        user.press("Generate");
        user.dialog();
        pressAndWait(user, "OK");
        QCOMPARE(user.workbench.document.scenario().signalling.sections.size(), 60U);
        QAbstractItemModel& sections = *user.find<QTableView>("Block sections").model();
        QVERIFY(sections.setData(sections.index(0, 2), "1900"));
        pressAndWait(user, "Blocks");
        QVERIFY(!user.find<BlockDesk>().findings()->schedules.at(Outlook::Timetable)->conflicts.empty());
    }
};

}  // namespace turnback::test

QTEST_MAIN(turnback::test::BlocksTest)
#include "blocks_test.moc"
