#include <QLabel>
#include <QPushButton>
#include <QSpinBox>
#include <QTreeWidget>

#include "engine/dispatch/retiming.h"
#include "engine/formats/train_tables.h"
#include "engine/rules/check.h"
#include "tests/support/window_driver.h"
#include "ui/common/chart.h"
#include "ui/stock/duty_chart.h"

namespace turnback::test {

using namespace ui;

class StockTest : public QObject {
    Q_OBJECT

    static QString verdict(WindowDriver& user) { return user.find<QLabel>("Stock verdict").text(); }
    static QString account(WindowDriver& user) { return user.find<QLabel>("Stock account").text(); }

    static void pressAndWait(WindowDriver& user, const QString& button) {
        user.press(button);
        user.settle();
    }

    /// With a plan in which all trains wait for the line, and which takes no account of their sets.
    static void openWithQueue(WindowDriver& user, const Files& files) {
        user.workbench.searcher.options.iterations = 20;
        user.open(TempFolder(files).path());
        const TempFolder folder;
        const Situation& situation = user.workbench.document.situation();
        writePlanFolder(folder / "Queue", situation.scenario(), retime(situation, {}).value());
        user.trigger("Import a plan folder");
        user.chooseFile(folder / "Queue");
        user.settle();
    }

private Q_SLOTS:
    static void initTestCase() { WindowDriver::isolate(); }

    static void aPlanThatCannotBeRunIsShownAsSuchEverywhere() {
        WindowDriver user;
        openWithQueue(user, smallRailwayWithFleet());
        pressAndWait(user, "Compare");
        QVERIFY(user.table("Compared figures").contains("\nCan be run,no: 1 trip\n"));

        pressAndWait(user, "Stock");
        QVERIFY2(verdict(user).startsWith("1 trip without a unit. 5 units in use"), qPrintable(verdict(user)));
        QVERIFY(user.table("Shunting orders").contains("\n07:45,Disen,Fetch spare for R W2,new\n"));
        user.showTab("Trains");
        QVERIFY(user.table("Compositions").contains("\nE3,08:00,A,\"No unit, was L\",0,0,"));
        auto& chart = *dynamic_cast<DutyChart*>(&user.find<QWidget>("Duties"));
        WindowDriver::click(chart, chart.barOf("E1").center());
        QCOMPARE(user.find<Chart>("Load against composition").content().title, "R E1: S+S");
        user.showTab("Depots");
        QVERIFY(user.table("Depots").contains("\nDisen,L,1,0,1,-1\n"));
        QCOMPARE(user.find<Chart>("Stock over the day").content().title, "L at Disen");

        pressAndWait(user, "Keep");
        QVERIFY(user.words().contains("No unit for R E3"));
        QCOMPARE(user.workbench.document.desk().plans.back().name, "Queue with stock");
        user.trigger("Undo keep plan with stock");
        user.settle();
        QCOMPARE(user.workbench.document.desk().plans.size(), 1U);
    }

    static void bothModelsAndSolversCanBeChosen() {
        WindowDriver user;
        openWithQueue(user, smallRailwayWithFleet());
        pressAndWait(user, "Stock");
        const QString figures = account(user).section(':', 1).section(',', 0, 2);
        for (const auto& [model, solver, name] :
             {std::tuple("Paths", "GLPK", "Path model:"), {"Composition", "CBC", "Composition Model:"}}) {
            user.choose("Stock model", model);
            user.choose("Solver", solver);
            pressAndWait(user, "Reschedule");
            QVERIFY2(account(user).startsWith(name + figures), qPrintable(account(user)));
        }
    }

    static void anInferredFleetIsLabelledAndAPlannedDayCanBeKept() {
        WindowDriver user;
        openWithQueue(user, smallRailway());
        pressAndWait(user, "Stock");
        user.choose("Plan to run", "Normal service");
        QVERIFY(account(user).startsWith("The fleet is inferred"));
        QVERIFY(verdict(user).startsWith("Every trip has a unit"));
        pressAndWait(user, "Plan the day");
        pressAndWait(user, "Keep");
        QVERIFY(!user.workbench.document.scenario().fleet.circulation.empty());
        QCOMPARE(account(user), "The planned circulation.");
        QVERIFY(user.workbench.document.shownRun() != nullptr);
    }

    static void theLoopStopsOnlyWhereTheDispatcherAllows() {
        WindowDriver user;
        user.workbench.searcher.options.iterations = 0;
        user.trigger("Netherlands: Zoetermeer");
        user.settle();
        pressAndWait(user, "Stock");
        user.press("Fit to passengers");
        user.dialog();
        user.find<QSpinBox>("Iterations").setValue(3);
        user.choose("Extra stops", "EXACT:");
        auto& stops = user.find<QTreeWidget>("Candidate stops");
        for (int row = 0; row < stops.topLevelItemCount(); ++row)
            stops.topLevelItem(row)->setCheckState(
                0, stops.topLevelItem(row)->text(0) == "Voorburg" ? Qt::Checked : Qt::Unchecked);
        pressAndWait(user, "Start");
        QCOMPARE(user.table("Iterations").count(" at Voorburg\n"), 2);
        QVERIFY(!user.window.grab().isNull());
        pressAndWait(user, "Keep");
        QVERIFY(checkPlan(*user.report().situation, *user.report().plan).empty());
        QCOMPARE(user.words().count(QRegularExpression("Stop IC.* at Voorburg")), 2);
        QCOMPARE(user.table("Iterations").count('\n'), 4);

        user.press("Fit to passengers");
        user.dialog();
        user.find<QSpinBox>("Iterations").setValue(1000);
        user.press("Start");
        pressAndWait(user, "Stop solving");
        QVERIFY(user.table("Iterations").count('\n') < 100);
        QVERIFY(account(user).startsWith("Iteration"));
    }
};

}  // namespace turnback::test

QTEST_MAIN(turnback::test::StockTest)
#include "stock_test.moc"
