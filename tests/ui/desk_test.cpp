#include <QAbstractItemModelTester>
#include <QDropEvent>
#include <QImageReader>
#include <QInputDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMimeData>
#include <QSlider>
#include <QSortFilterProxyModel>
#include <QSplitter>
#include <QStatusBar>
#include <QTableWidget>

#include "engine/base/files.h"
#include "engine/formats/scenario_folder.h"
#include "engine/formats/train_tables.h"
#include "engine/store/project_file.h"
#include "tests/support/window_driver.h"
#include "ui/common/preferences.h"
#include "ui/common/text.h"
#include "ui/diagram/diagram_view.h"
#include "ui/dispatch/event_list.h"
#include "ui/map/map_view.h"
#include "ui/pareto/projection_view.h"

namespace turnback::test {

using namespace ui;

class DeskTest : public QObject {
    Q_OBJECT

    static QString times(const WindowDriver& user, const std::string& train) {
        return qt(timesOf(*user.report().situation, *user.report().plan, train));
    }

    static void openSmallRailway(WindowDriver& user) {
        user.workbench.searcher.options.iterations = 200;
        user.open(TempFolder(smallRailway()).path());
    }

    static void filterPinAndCompare(WindowDriver& user) {
        const auto withinLimits = [&] {
            return std::ranges::count(user.workbench.plans.entries(), true, &PlanEntry::isWithinLimits);
        };
        const auto all = withinLimits();
        auto& slider = user.find<QSlider>("Limit on deviation");
        for (int step = 0; step < 10; ++step) QTest::keyClick(&slider, Qt::Key_PageDown);
        QVERIFY(withinLimits() > 1 && withinLimits() < all);
        QVERIFY(user.workbench.plans.find(Role::Cheapest)->isWithinLimits);

        for (const char* card : {"Best for passengers", "Least change"}) {
            user.press(card);
            user.press("Pin");
        }
        user.press("Compare");
        user.settle();
        const auto& figures = user.find<QTableWidget>("Compared figures");
        QCOMPARE(figures.columnCount(), 3);
        QCOMPARE(figures.item(2, 2)->text(), countText(user.report().score->objectives.deviation) + " pts");
        for (const char* table : {"Measures that differ", "Who gains and loses", "If it lasts longer"})
            QVERIFY(user.find<QTableWidget>(table).rowCount() > 0);
        user.press("Concept");
    }

    static void dragResolveAndUndo(WindowDriver& user) {
        // 12219 leaves Vallorbe at 07:10; 13 minutes later it is too close to the S1 from Cossonay on.
        const PlanPointer pinned = user.workbench.selection.plan();
        user.choose("Corridor of a line", "S2");
        user.dragTrain("12219", "VAL", 13);
        user.settle();
        const QString dragged = times(user, "12219");
        QVERIFY(dragged.startsWith("VAL 07:23"));
        QVERIFY(!user.report().conflicts.empty());
        QCOMPARE(user.workbench.plans.find(user.report().plan)->score, user.report().score);

        user.press("Resolve conflicts");
        user.settle();
        QVERIFY(user.report().conflicts.empty());
        QCOMPARE(times(user, "12219"), dragged);
        user.trigger("Undo resolve conflicts");
        user.settle();
        QVERIFY(!user.report().conflicts.empty());
        user.trigger("Undo hold S2 12219");
        QCOMPARE(user.workbench.selection.plan(), pinned);
        user.trigger("Redo hold S2 12219");
        user.trigger("Redo resolve conflicts");
        user.settle();
    }

    static void exportEverything(WindowDriver& user, const TempFolder& folder) {
        for (const auto& [action, file] : Files{{"Concept sheet (PDF)", "sheet.pdf"},
                                                {"Timetable (CSV)", "table.csv"},
                                                {"Network map as PNG", "map.png"},
                                                {"Time-distance diagram as SVG", "diagram.svg"},
                                                {"Scenario and plan folders", ""},
                                                {"GTFS feed", "feed.zip"}}) {
            user.trigger(qt(action));
            user.chooseFile(folder / file);
            user.settle();
            if (file == "feed.zip") QVERIFY(user.readMessage().contains("no service date"));
        }
        QVERIFY(readFile(folder / "sheet.pdf").starts_with("%PDF"));
        QVERIFY(qt(readFile(folder / "table.csv"))
                    .contains("12219,12219,S2,train,VAL,Vallorbe,,07:23,1,07:10,07:10,13,late"));
        QCOMPARE(QImageReader(qt(folder / "map.png")).size(), user.find<MapView>().size() * 2);
        QVERIFY(qt(readFile(folder / "diagram.svg")).contains(">Vevey<"));
        const Situation exported(readScenarioFolder(folder / "scenario"));
        QCOMPARE(readPlanFolder(folder / "plan", exported.scenario()), *user.report().plan);
        QCOMPARE(conflictsOf(exported, *user.report().plan), "");
    }

private Q_SLOTS:
    static void initTestCase() { WindowDriver::isolate(); }

    static void aDispatchersWholeShift() {
        const TempFolder folder;
        writeScenarioFolder(folder / "vaud", readScenarioFolder(sourceFile("samples/vaud")), {.disruptions = false});
        WindowDriver user;
        user.open(folder / "vaud");
        user.workbench.searcher.options.iterations = 1'000'000'000;
        user.block("VEV", "MON", "5:30", "6:30");
        WindowDriver::waitFor([&] { return user.workbench.plans.entries().size() > 20; }, "plans to come in");
        user.press("Stop");
        user.settle();

        filterPinAndCompare(user);
        dragResolveAndUndo(user);
        const QString held = times(user, "12219");
        user.chooseForTrain("12219", "VAL", {"Lock this train"});
        user.showTab("Locks");
        user.press("No buses");
        user.workbench.searcher.options.iterations = 400;
        user.press("Search from this plan");
        user.settle();
        QCOMPARE(user.workbench.document.state().runs.size(), 2U);
        for (const auto& found : user.workbench.searcher.result()->front) {
            QCOMPARE(qt(timesOf(user.workbench.document.situation(), found->plan, "12219")), held);
            QVERIFY(std::ranges::none_of(found->plan.trains, &Train::isBus));
        }

        user.trigger("Save");
        user.chooseFile(folder / "shift.turnback");
        user.settle();
        WindowDriver next;
        next.press("shift.turnback");
        next.settle();
        QCOMPARE(next.workbench.document.state().project(), user.workbench.document.state().project());
        QCOMPARE(next.workbench.plans.pinned().size(), 2U);
        exportEverything(next, folder);
    }

    static void everyEditIsOnTheTrainsMenu() {
        WindowDriver user;
        openSmallRailway(user);
        user.trigger("Start from nothing");
        user.settle();
        QCOMPARE(user.report().conflicts.size(), 4U);
        user.chooseForTrain("E1", "B", {"Turn here", "To form R W1 at 07:24"});
        user.chooseForTrain("E2", "B", {"Divert", "Brig – Exen – Cully, non-stop"});
        user.chooseForTrain("W2", "C", {"Hold here", "Until the line reopens, at 08:00"});
        user.chooseForTrain("E3", "C", {"End here"});
        QVERIFY(user.report().conflicts.empty());
        QCOMPARE(user.words(),
                 "07:10 Turn R E1 at Brig; it forms W1 at 07:24\n07:10 End R W1 at Cully\n"
                 "07:42 Divert R E2 from Brig to Cully via Exen; it arrives 8 min late\n"
                 "07:57 Hold R W2 at Cully for 3 min, until 08:00, for the line to clear\n08:22 End R E3 at Cully\n");
        user.chooseForTrain("E3", "A", {"Restore as planned"});
        user.chooseForTrain("W2", "D", {"Cancel"});
        QCOMPARE(times(user, "E3") + times(user, "W2"), "A 08:00, B 08:10-08:12, C 08:22-08:24, D 08:34cancelled");

        user.showTab("Train");
        WindowDriver::click(user.find<DiagramView>(), user.pointOn("E2", "C"));
        auto& calls = user.find<QTableWidget>("Calls");
        QCOMPARE(calls.item(2, 0)->text(), "Exen (passes)");
        WindowDriver::click(*calls.viewport(), calls.visualItemRect(calls.item(2, 0)).center());
        user.chooseInMenu(*calls.viewport(), calls.visualItemRect(calls.item(2, 0)).center(), {"Add a stop here"});
        QVERIFY(times(user, "E2").contains("X 07:51-07:52"));

        for (const char* extra : {"Add a bus shuttle", "Add an extra train"}) {
            user.trigger(extra);
            user.press("Add");
            user.settle();
        }
        QVERIFY(user.words().contains("Shuttle Bus 1 between Brig and Cully: 4 trips") &&
                user.words().contains("Run R Extra 1 from Aber to Disen"));
        QCOMPARE(user.workbench.document.desk().plans.size(), 1U);
    }

    static void aMeasureExplainsItselfAndALockedOneCannotBeEdited() {
        WindowDriver user;
        openSmallRailway(user);
        user.trigger("Start from nothing");
        user.press("Resolve conflicts");
        user.settle();
        auto& measures = user.find<EventList>("Measures");
        WindowDriver::click(*measures.viewport(), measures.visualRect(measures.model()->index(0, 0)).center());
        QTRY_VERIFY(user.find<QLabel>("Why").text().contains("otherwise E1 leaves at 07:12 onto Brig–Cully"));
        user.press("Lock");
        const PlanPointer before = user.workbench.selection.plan();
        user.chooseForTrain("E1", "C", {"End here"});
        QCOMPARE(user.workbench.selection.plan(), before);
        QVERIFY(user.window.statusBar()->currentMessage().startsWith("Unlock this first: Hold R E1"));
    }

    static void theTableSortsNamesAndShowsTheBrush() {
        WindowDriver user;
        auto& table = user.find<QTableView>("All plans");
        const QAbstractItemModelTester tester(qobject_cast<QSortFilterProxyModel*>(table.model())->sourceModel());
        openSmallRailway(user);
        user.press("Trade-offs");
        table.sortByColumn(4, Qt::AscendingOrder);
        WindowDriver::click(*table.viewport(), table.visualRect(table.model()->index(0, 1)).center());
        QCOMPARE(user.workbench.selection.plan(), user.workbench.plans.find(Role::LeastChange)->plan);
        QTest::keyClick(&table, Qt::Key_F2);
        WindowDriver::type(*table.findChild<QLineEdit*>(), "<b>Quiet</b>");
        QTest::keyClick(table.findChild<QLineEdit*>(), Qt::Key_Return);
        QTRY_COMPARE(user.workbench.plans.find(Role::LeastChange)->name, "<b>Quiet</b>");
        QTRY_VERIFY(table.model()->index(0, 1).data(Qt::ToolTipRole).toString().contains("&lt;b&gt;Quiet"));
        user.trigger("Annotate");
        user.dialog<QInputDialog>().setTextValue("Agreed with the depot");
        user.press("OK");
        QCOMPARE(table.model()->index(0, 6).data().toString(), "Agreed with the depot");

        auto& plot = user.find<ProjectionView>();
        const QPointF point = plot.pointOf(user.workbench.plans.find(Role::LeastChange)->score->objectives);
        WindowDriver::drag(plot, point - QPointF(6, 6), point + QPointF(6, 6));
        QVERIFY(user.workbench.selection.brushed().contains(user.workbench.selection.plan()));
        QVERIFY(!user.workbench.selection.brushed().contains(user.workbench.plans.find(Role::Cheapest)->plan));
        QVERIFY(table.model()->index(0, 1).data(Qt::BackgroundRole).isValid());
    }

    static void aNoteBeingTypedSurvivesNewPlansAndIsSaved() {
        const TempFolder folder;
        WindowDriver user;
        openSmallRailway(user);
        user.trigger("Save");
        user.chooseFile(folder / "p.turnback");
        user.settle();
        user.press("Trade-offs");
        user.window.activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(&user.window));
        auto& table = user.find<QTableView>("All plans");
        table.setCurrentIndex(table.model()->index(0, 6));
        QTest::keyClick(&table, Qt::Key_F2);
        WindowDriver::type(*table.findChild<QLineEdit*>(), "Half a thought");
        user.trigger("Find plans");
        user.settle();
        user.trigger("Save");
        user.settle();
        QCOMPARE(loadProject(folder / "p.turnback").desk.plans.at(0).note, "Half a thought");
    }

    static void aDragDoesNotOutliveItsSituation() {
        WindowDriver user;
        openSmallRailway(user);
        user.block("B", "C", "7:05", "8:30");
        user.settle();
        auto& diagram = user.find<DiagramView>();
        const QPoint from = user.pointOn("E3", "A").toPoint();
        QTest::mousePress(&diagram, Qt::LeftButton, {}, from);
        QTest::mouseMove(&diagram, from + QPoint(40, 0));
        user.trigger("Undo find plans");
        user.trigger("Undo change disruption");
        QTest::mouseRelease(&diagram, Qt::LeftButton, {}, from + QPoint(40, 0));
        QVERIFY(user.workbench.document.desk().plans.empty());
    }

    static void ofTwoLocksOnOneUnitTheNewerHolds() {
        WindowDriver user;
        openSmallRailway(user);
        for (const char* turn : {"To form R W1 at 07:24", "To form R W2 at 08:09"}) {
            user.trigger("Start from nothing");
            user.settle();
            user.chooseForTrain("E1", "B", {"Turn here", turn});
            auto& measures = user.find<EventList>("Measures");
            WindowDriver::click(*measures.viewport(), measures.visualRect(measures.model()->index(0, 0)).center());
            user.press("Lock");
        }
        QCOMPARE(user.workbench.document.desk().locks.size(), 1U);
        QCOMPARE(user.workbench.document.desk().locks.front().label, "Turn R E1 at Brig; it forms W2 at 08:09");
    }

    static void aPinnedPlanIsCheckedAgainstAChangedDisruption() {
        WindowDriver user;
        openSmallRailway(user);
        user.press("Least change");
        user.press("Pin");
        user.block("B", "C", "7:05", "8:30");
        user.settle();
        QVERIFY(user.workbench.plans.pinned().at(0)->conflicts > 0);
    }

    static void unsavedWorkSurvivesACrash() {
        QString words;
        {
            WindowDriver user;
            openSmallRailway(user);
            user.chooseForTrain("E3", "A", {"Cancel"});
            words = user.words();
            WindowDriver::waitFor([&] { return user.window.files().recovery().isUpToDate(); }, "the copy");
            QVERIFY(Recovery::findLostWork().empty());
            // What a crash leaves: the copy, without a live lock.
            const QString copy = user.window.files().recovery().copy();
            for (const char* suffix : {"", ".ini"})
                QVERIFY(QFile::copy(copy + suffix, QFileInfo(copy).path() + "/crashed.turnback" + suffix));
        }
        QCOMPARE(Recovery::findLostWork().size(), 1U);
        WindowDriver next;
        next.window.files().offerRecovery([] { QFAIL("nothing was recovered"); });
        next.press("Recover");
        next.settle();
        QVERIFY(next.window.isWindowModified());
        QCOMPARE(qt(wordsOf(next.workbench.document.situation(), *next.workbench.document.desk().plans.at(0).plan)),
                 words);
        QTRY_VERIFY(Recovery::findLostWork().empty());
    }

    static void aDroppedFolderOpensAndTheLookIsRemembered() {
        const TempFolder folder(smallRailway({{"disruptions.csv", "from,to,start,end\n"}}));
        {
            WindowDriver user;
            QMimeData dropped;
            dropped.setUrls({QUrl::fromLocalFile(qt(folder.path().string()))});
            QDragEnterEvent enter({300, 300}, Qt::CopyAction, &dropped, Qt::LeftButton, {});
            QDropEvent drop({300, 300}, Qt::CopyAction, &dropped, Qt::LeftButton, {});
            QApplication::sendEvent(&user.window, &enter);
            QApplication::sendEvent(&user.window, &drop);
            user.settle();
            WindowDriver::type(user.find<QLineEdit>("Find a station"), "cul");
            QTest::keyClick(&user.find<QLineEdit>("Find a station"), Qt::Key_Return);
            QCOMPARE(user.workbench.selection.station(), user.station("C"));
            user.trigger("Dark");
            user.find<QSplitter>("desk rows").setSizes({1000, 2000});
            QVERIFY(user.window.close());
        }
        WindowDriver next;
        next.open(folder.path());
        const QList<int> sizes = next.find<QSplitter>("desk rows").sizes();
        QVERIFY(sizes[1] > sizes[0] * 3 / 2);
        QVERIFY(Theme::of(next.window.palette()).isDark);
        QCOMPARE(recentFiles().constFirst(), qt(folder.path().string()));
    }
};

}  // namespace turnback::test

QTEST_MAIN(turnback::test::DeskTest)
#include "desk_test.moc"
