#include <QAbstractItemModelTester>
#include <QInputDialog>
#include <QLabel>
#include <QLineEdit>
#include <QSortFilterProxyModel>
#include <QSpinBox>
#include <QTableView>

#include "engine/formats/scenario_folder.h"
#include "engine/store/project_file.h"
#include "tests/support/window_driver.h"
#include "ui/setup/network_canvas.h"

namespace turnback::test {

class SetupTest : public QObject {
    Q_OBJECT

    static QModelIndex clickCell(QTableView& view, int row, const QString& title) {
        int column = 0;
        while (column < view.model()->columnCount() && view.model()->headerData(column, Qt::Horizontal) != title)
            ++column;
        const QModelIndex cell = view.model()->index(row, column);
        view.scrollTo(cell);
        WindowDriver::click(*view.viewport(), view.visualRect(cell).center());
        return cell;
    }

    static void fillIn(WindowDriver& user, const QString& table, int row, const QString& title, const QString& text) {
        auto& view = user.find<QTableView>(table);
        const QModelIndex cell = clickCell(view, row, title);
        QTest::keyClick(&view, Qt::Key_F2);
        QWidget* editor = view.indexWidget(cell);
        QVERIFY(editor != nullptr);
        WindowDriver::type(*editor, text);
        QTest::keyClick(editor, Qt::Key_Return);
        user.settle();
    }

    static void answer(WindowDriver& user, const QString& button, const QString& text) {
        user.press(button);
        WindowDriver::type(*user.dialog<QInputDialog>().findChild<QLineEdit*>(), text);
        user.press("OK");
        user.settle();
    }

    static QString message(WindowDriver& user) { return user.find<QLabel>("Set-up message").text(); }

    static void openSmallRailway(WindowDriver& user) {
        user.workbench.searcher.options.iterations = 30;
        user.open(TempFolder(smallRailway({{"settings.toml", "name = 'Small'"}})).path());
        user.trigger("Set-up");
    }

    /// Every view has to cope with whatever the edits have left.
    static void visitAllWorkspaces(WindowDriver& user) {
        for (const char* workspace : {"Dispatch", "Passengers", "Stock", "Replay", "Set-up"}) {
            user.press(workspace);
            user.settle();
            QVERIFY(!user.window.grab().isNull());
        }
    }

private Q_SLOTS:
    static void initTestCase() { WindowDriver::isolate(); }

    static void aFleetIsTypedInAndUsed() {
        WindowDriver user;
        openSmallRailway(user);
        user.showTab("Fleet");
        user.press("Infer");
        user.settle();
        fillIn(user, "Fleet types", 0, "Type", "Flirt");
        fillIn(user, "Fleet types", 0, "Seats", "900");
        QVERIFY2(message(user).startsWith("Not changed. Seats"), qPrintable(message(user)));
        user.showTab("Depots");
        user.press("Add");
        user.settle();
        fillIn(user, "Fleet depots", 0, "Station", "Cully");
        fillIn(user, "Fleet depots", 0, "Reserves", "2");
        QCOMPARE(user.workbench.document.scenario().fleet.depots,
                 (std::vector<Depot>{{user.station("C"), "Flirt", {}, 2}}));
        user.trigger("Stock");
        user.settle();
        user.choose("Plan to run", "Normal service");
        user.showTab("Depots");
        QVERIFY(user.table("Depots").contains("\nCully,Flirt,2,2,2,\n"));
    }

    static void aRailwayDrawnFromNothingLeadsToAFirstPlan() {
        WindowDriver user;
        user.workbench.searcher.options.iterations = 50;
        user.press("Draw a network");
        user.settle();
        visitAllWorkspaces(user);
        auto& canvas = user.find<ui::NetworkCanvas>();
        for (const QPointF at : {QPointF(60, 300), {200, 300}, {340, 300}, {460, 300}}) WindowDriver::click(canvas, at);
        QTest::mouseClick(&canvas, Qt::RightButton);
        for (const QPointF at : {QPointF(200, 300), {270, 200}, {340, 300}}) WindowDriver::click(canvas, at);
        WindowDriver::drag(canvas, {270, 200}, {270, 150});
        const auto scenario = [&]() -> const Scenario& { return user.workbench.document.scenario(); };
        QCOMPARE(scenario().network.stations().size(), 5U);
        QCOMPARE(scenario().network.links().size(), 5U);
        QCOMPARE(canvas.pointOf(user.station("S5")).toPoint(), QPoint(270, 150));
        fillIn(user, "Stations", 0, "Name", "<b>Aber");
        QCOMPARE(scenario().network[StationId(0)].name, "<b>Aber");
        visitAllWorkspaces(user);

        user.showTab("Lines");
        user.press("Add a line");
        user.press("OK");
        QVERIFY(user.find<QLabel>("Outcome").text().contains("from one station to another"));
        for (const char* station : {"Aber", "S4"}) user.choose("Add a station", station);
        WindowDriver::type(user.find<QSpinBox>("Interval"), "60");
        QVERIFY(user.find<QLabel>("Outcome").text().startsWith("17 trains each way, with 4 stops"));
        user.press("OK");
        QCOMPARE(scenario().trains.size(), 34U);

        user.showTab("Demand");
        user.press("Import or make up");
        user.press("Import");
        QTRY_VERIFY(scenario().passengerCount() > 0);
        user.press("Dispatch");
        user.settle();
        user.block("S2", "S3", "7:05", "9:00");
        user.settle();
        QVERIFY(user.workbench.selection.plan() && user.report().conflicts.empty());
        visitAllWorkspaces(user);

        while (user.workbench.document.undoStack().canUndo())
            user.trigger("Undo " + user.workbench.document.undoStack().undoText());
        QVERIFY(scenario().network.stations().empty());
        visitAllWorkspaces(user);
    }

    static void everyTableEditsAndUndoes() {
        WindowDriver user;
        openSmallRailway(user);
        for (QSortFilterProxyModel* model : user.window.findChildren<QSortFilterProxyModel*>())
            new QAbstractItemModelTester(model->sourceModel(), model);
        const Project before = user.workbench.document.state().project();
        const int steps = user.workbench.document.undoStack().index();
        const auto scenario = [&]() -> const Scenario& { return user.workbench.document.scenario(); };

        fillIn(user, "Stations", 1, "Code", "A");
        QVERIFY(message(user).contains("Aber has the code A already"));
        fillIn(user, "Stations", 1, "Change, min", "2,5");
        QCOMPARE(scenario().transferTimeAt(user.station("B")), Seconds(150));
        QVERIFY(message(user).contains("Find plans again") && user.workbench.plans.entries().empty());

        auto& canvas = user.find<ui::NetworkCanvas>();
        WindowDriver::click(canvas, (canvas.pointOf(user.station("B")) + canvas.pointOf(user.station("C"))) / 2);
        user.press("Route through");
        user.press("OK");
        user.clickRow("Links", 0);
        answer(user, "Split", "Halt");
        QCOMPARE(timesOf(user.workbench.document.situation(), {}, "E1"),
                 "A 07:00, (S6 07:05), B 07:10-07:12, (X 07:17), C 07:22-07:24, D 07:34");

        user.showTab("Lines");
        QVERIFY(user.table("Lines").contains("R,various"));
        fillIn(user, "Lines", 0, "Capacity", "1,200");
        user.showTab("Trains");
        fillIn(user, "Planned trains", 1, "Leaves", "7.35");
        fillIn(user, "Planned calls", 2, "Leaves", "7:50");
        user.press("End here");
        QVERIFY(user.table("Planned trains").contains("E2,R,1200,,0,,07:35,Aber–Brig"));

        user.showTab("Demand");
        WindowDriver::type(user.find<QLineEdit>("Filter Demand"), "7:45");
        fillIn(user, "Demand", 0, "Origin", "cully");
        answer(user, "Scale", "150");
        QCOMPARE(scenario().demand.at(4), (DemandRow{user.station("C"), user.station("A"), at("7:45"), 60}));

        user.showTab("Settings");
        fillIn(user, "Settings", 0, "Value", "soon");
        QVERIFY(message(user).contains("Give a number from 0 to 1440"));
        fillIn(user, "Settings", 0, "Value", "2");
        QCOMPARE(scenario().settings.headway, minutes(2));

        user.showTab("Stations");
        user.clickRow("Stations", 3);
        user.press("Remove");
        QVERIFY(user.readMessage().contains("Passengers removed with Disen: 210."));
        visitAllWorkspaces(user);
        user.workbench.document.undoStack().setIndex(steps);
        QCOMPARE(user.workbench.document.state().project(), before);
        visitAllWorkspaces(user);
        QVERIFY(user.workbench.selection.plan());
    }

    static void aRenamedLineKeepsItsRowAndASearchGoesOn() {
        WindowDriver user;
        user.workbench.searcher.options.iterations = 0;
        user.open(sourceFile("samples/vaud"));
        user.trigger("Set-up");
        user.showTab("Lines");
        fillIn(user, "Lines", 0, "Line", "Zed");
        QVERIFY(user.table("Lines").section('\n', 1).startsWith("Zed,"));
        user.trigger("Find plans");
        user.find<QTableView>("Lines").model()->setData(user.find<QTableView>("Lines").model()->index(0, 1), "777");
        user.settle();
        QCOMPARE(user.workbench.document.state().runs.size(), 1U);
    }

    static void aProjectHoldsSeveralScenarios() {
        WindowDriver user;
        openSmallRailway(user);
        const TempFolder folder;
        answer(user, "Duplicate", "Works");
        user.showTab("Trains");
        user.clickRow("Planned trains", 0);
        user.press("Remove");
        answer(user, "Rename", "Small");
        QVERIFY(message(user).contains("already"));
        user.press("Export as folder");
        user.chooseFile(folder.path());
        user.settle();
        QCOMPARE(readScenarioFolder(folder / "Works").trains.size(), 4U);
        user.window.files().addScenarios(QString::fromStdString(sourceFile("samples/vaud")));
        user.settle();
        visitAllWorkspaces(user);
        user.choose("Scenario", "Small");
        QVERIFY(user.window.windowTitle().startsWith("Small") && user.workbench.selection.plan());
        user.trigger("Save");
        user.chooseFile(folder / "p.turnback");
        user.settle();
        QCOMPARE(loadProject(folder / "p.turnback").others.size(), 2U);
        user.press("Remove scenario");
        QCOMPARE(user.workbench.document.state().others.size(), 1U);
    }
};

}  // namespace turnback::test

QTEST_MAIN(turnback::test::SetupTest)
#include "setup_test.moc"
