#include <QAbstractButton>
#include <QAbstractItemModelTester>
#include <QClipboard>
#include <QLabel>
#include <QLineEdit>
#include <QSlider>
#include <QSpinBox>
#include <QTableView>

#include "engine/base/files.h"
#include "tests/support/window_driver.h"
#include "ui/common/chart.h"
#include "ui/diagram/diagram_view.h"
#include "ui/map/map_view.h"
#include "ui/passengers/flow_desk.h"
#include "ui/passengers/heat_map.h"

namespace turnback::test {

using namespace ui;

class PassengersTest : public QObject {
    Q_OBJECT

    static void openWorkspace(WindowDriver& user, const Files& files) {
        user.workbench.searcher.options.iterations = 200;
        user.open(TempFolder(files).path());
        user.press("Passengers");
        user.settle();
    }

private Q_SLOTS:
    static void initTestCase() { WindowDriver::isolate(); }

    static void thePapersExampleIsShownInEveryView() {
        WindowDriver user;
        openWorkspace(user, kroonFigure2());
        const QAbstractItemModelTester tester(user.find<QTableView>("Fullest trains").model());
        user.choose("Passenger model", "Simulation");
        QCOMPARE(user.find<QLabel>("Verdict").text(),
                 "Second opinion, nobody stays at home: delay 58 h, at least 0 h · giving up 0");
        QVERIFY(user.table("Fullest trains")
                    .startsWith("Train,From,At,\"Load, %\",Refused\nL t3,O,10:35,100,100\nL t4,O,11:00,100,0\n"));
        QCOMPARE(user.table("Stops"),
                 "Station,Time,Off,On,Refused,Load,Normally,Capacity\nO,10:35,0,100,100,100,100,100\nD,10:55,100,0,0,0,"
                 "0,\n");
        user.clickRow("Fullest trains", 1);
        QCOMPARE(user.find<Chart>("Load of the train").content().title, "L t4: passengers on board");

        auto& map = user.find<MapView>("Load map");
        WindowDriver::click(map, map.pointOf(user.station("O")));
        QVERIFY(user.table("Over time").contains("\n10:30,100,100,0,0,0\n10:35,100,100,0,0,0\n"));
        QVERIFY(user.table("Over time").contains("\n11:00,0,0,0,0,0\n"));
        user.showTab("Delay");
        QVERIFY(user.table("Delay in figures")
                    .contains("\"Simulated delay, min\",3500,0,3500\nWith long-delay penalties,4500,0,4500\n"));
        QCOMPARE(user.find<Chart>("Distribution of delay").content().bars.at(0).points.at(3).y(), 100);
    }

    static void aCellOfTheHeatMapDrawsItsJourneysBeforeAndAfter() {
        WindowDriver user;
        openWorkspace(user, smallRailway());
        user.choose("Plan to study", "Cheapest");
        user.showTab("Pairs");
        auto& heatMap = user.find<HeatMap>();
        WindowDriver::click(heatMap, heatMap.cellOf({user.station("A"), user.station("D")})->center());
        QVERIFY2(user.table("Pairs and journeys").contains("07:34 by R E1"),
                 qPrintable(user.table("Pairs and journeys")));
        const std::vector<JourneyTrace>& journeys = user.find<FlowDesk>().journeys();
        QCOMPARE(std::ranges::count(journeys, true, &JourneyTrace::inNormalService), 1);
        QVERIFY(journeys.size() > 1);
        QCOMPARE(user.workbench.selection.corridor().size(), 4U);
        user.press("All pairs");
        QVERIFY(journeys.empty());
        user.clickRow("Pairs and journeys", 0);
        QVERIFY(!journeys.empty());
        user.showTab("Train");
        QVERIFY(journeys.empty());
    }

    static void theSliderAndTheColoursChangeTheMapAndTheDiagram() {
        WindowDriver user;
        openWorkspace(user, smallRailway());
        const auto picture = [&](const char* view) { return user.find<QWidget>(view).grab().toImage(); };
        const QImage map = picture("Load map");
        user.find<QSlider>("Time of the loads").setValue(8 * 60 + 30);
        QCOMPARE(user.workbench.selection.time(), at("8:30"));
        QVERIFY(picture("Load map") != map);
        const QImage diagram = picture("Load diagram");
        user.choose("Colour by", "Change in load");
        QVERIFY(picture("Load diagram") != diagram);
        // A planner's click on a link blocks nothing.
        auto& view = user.find<MapView>("Load map");
        WindowDriver::click(view, (view.pointOf(user.station("A")) + view.pointOf(user.station("B"))) / 2);
        QVERIFY(QApplication::activeModalWidget() == nullptr);
    }

    static void rulesAreComparedAndAFixedPointOwnsUpToNotSettling() {
        WindowDriver user;
        openWorkspace(
            user,
            smallRailway({{"disruptions.csv", "from,to,start,end\n"},
                          {"trains.csv",
                           "train,line,capacity,seats\nE1,R,400,20\nE2,R,400,20\nE3,R,400,20\nW1,R,9,9\nW2,R,9,9\n"},
                          {"demand.csv", "origin,destination,time,passengers\nA,D,7:00,300\n"}}));
        user.showTab("Rules");
        QCOMPARE(user.find<Chart>("Giving up (UNS)").content().categories.join(""), "DMSLR");
        user.choose("Indicator", "AVG");
        user.choose("Spread by", "By group");
        QCOMPARE(user.table("Spread"), "Pair,All,Wanted,Mean,SD,Q1,Median,Q3\nA → D,300,07:00,34,0,34,34,34\n");
        user.choose("Passenger model", "With crowding");
        QCOMPARE(user.find<QLabel>("Realisation status").text(), "of each rule; 500 did not settle and are left out");
        user.showTab("Rounds");
        user.find<QSpinBox>("Most iterations").setValue(7);
        user.settle();
        QVERIFY(user.find<QLabel>("Verdict").text().startsWith("Not settled!"));
        QVERIFY(user.find<QLabel>("Account of settling").text().startsWith("Not settled after 7 iterations"));
    }

    static void tablesCopyAndExportWithTextKeptAsText() {
        WindowDriver user;
        openWorkspace(user,
                      smallRailway({{"stations.csv", "station,name\nA,=1+1\nB,\"<b>Brig, Süd</b>\"\nC,C\nD,D\nX,X\n"},
                                    {"disruptions.csv", "from,to,start,end\n"}}));
        user.workbench.selection.focusOn("E1", std::nullopt, std::nullopt);
        auto& stops = user.find<QTableView>("Stops");
        stops.setFocus();
        QTest::keyClick(&stops, Qt::Key_C, Qt::ControlModifier);
        QVERIFY(QApplication::clipboard()->text().startsWith("Plan\tModel\tTrain\tStation\t"));
        QVERIFY(QApplication::clipboard()->text().contains(
            "\nNormal service\tPriority order\tR E1\t'=1+1\t07:00\t0\t80\t"));
        const TempFolder folder;
        stops.actions().at(1)->trigger();
        user.chooseFile(folder / "stops.csv");
        QVERIFY(QString::fromStdString(readFile(folder / "stops.csv")).contains("R E1,\"<b>Brig, Süd</b>\",07:12,"));
    }

    static void aTrainIsFoundByItsNumberAndShowsWhomItLeavesBehind() {
        WindowDriver user;
        openWorkspace(user, smallRailway({{"demand.csv", "origin,destination,time,passengers\nB,D,7:42,130\n"},
                                          {"disruptions.csv", "from,to,start,end\n"}}));
        auto& search = user.find<QLineEdit>("Find a train");
        QTest::keyClicks(&search, "e2");
        QCOMPARE(user.table("Fullest trains").count('\n'), 2);
        QTest::keyClick(&search, Qt::Key_Return);
        user.choose("Aspect of its passengers", "Left behind");
        QVERIFY2(user.table("Its passengers").endsWith("\nBrig,Disen,30,Full at Brig,R E1,15\n"),
                 qPrintable(user.table("Its passengers")));
    }

    static void cardsWarnOfCrowdsAndSayWhenPassengersHaveForesight() {
        WindowDriver user;
        user.workbench.searcher.options.iterations = 20;
        user.open(TempFolder(smallRailway({{"links.csv", "from,to,km,minutes\nA,B,10,10\nB,C,10,10\nC,D,10,10\n"},
                                           {"settings.toml", "buses = 0"},
                                           {"disruptions.csv", "from,to,start,end\nB,C,7:05,12:00\n"}}))
                      .path());
        const auto& card = user.find<QAbstractButton>("Balanced");
        QTRY_VERIFY(card.accessibleDescription().contains("Crowd of 80 at Brig at 07:10"));
        QVERIFY(card.accessibleDescription().contains("lose their last way home"));
        user.trigger("Passengers have foresight");
        user.settle();
        QVERIFY(user.workbench.document.shownRun()->settings.foresight);
        QTRY_VERIFY(!card.accessibleDescription().contains("Crowd of 80"));
    }

    static void theSearchTakesAnotherRuleAndPlansAreComparedByBothVerdicts() {
        WindowDriver user;
        openWorkspace(user, smallRailway());
        user.trigger("L: Long journeys first");
        user.settle();
        QCOMPARE(user.workbench.document.shownRun()->settings.priorityRule, PriorityRule::Longest);
        QCOMPARE(user.find<FlowDesk>().study()->plan.flows.assignment.totals.cost,
                 user.report().score->objectives.passengerCost);
        const double delay = user.find<FlowDesk>().study()->plan.simulated.lateness.minutes;
        user.trigger("Compare");
        user.press("Pin");
        user.settle();
        QVERIFY(user.table("Compared figures").contains(QString("Simulated delay minutes,%1\n").arg(delay)));
    }
};

}  // namespace turnback::test

QTEST_MAIN(turnback::test::PassengersTest)
#include "passengers_test.moc"
