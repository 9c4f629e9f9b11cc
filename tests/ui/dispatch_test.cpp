#include <QAbstractItemModelTester>
#include <QComboBox>
#include <QDateEdit>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QPlainTextEdit>

#include "engine/store/project_file.h"
#include "tests/support/window_driver.h"
#include "ui/common/chart.h"
#include "ui/common/text.h"
#include "ui/diagram/diagram_view.h"
#include "ui/dispatch/event_list.h"
#include "ui/files/import_dialog.h"
#include "ui/map/map_view.h"
#include "ui/pareto/cube_view.h"
#include "ui/pareto/projection_view.h"

namespace turnback::test {

using namespace ui;

class DispatchTest : public QObject {
    Q_OBJECT

    const Files undisrupted_ = smallRailway({{"disruptions.csv", "from,to,start,end\n"}});

private Q_SLOTS:
    static void initTestCase() { WindowDriver::isolate(); }

    static void theSampleOpensSearchingAndStopKeepsThePlans() {
        WindowDriver user;
        user.workbench.searcher.options.iterations = 1'000'000'000;
        user.press("Vaud: two lines blocked");
        WindowDriver::waitFor([&] { return user.workbench.plans.entries().size() > 20; }, "plans to come in");
        QVERIFY(user.workbench.searcher.isRunning());
        user.trigger("Progress of the search");
        user.press("Stop");
        user.settle();
        QVERIFY(user.table("Operators").contains("\nBridge the gap with buses,"));
        QCOMPARE(user.find<Chart>("Hypervolume over time").content().curves.at(0).points.back().y(), 100);
        QVERIFY(user.find<QLabel>("Search status").text().startsWith("Stopped"));
        QCOMPARE(user.report().score, user.workbench.plans.find(Role::Balanced)->score);
        QVERIFY(user.report().conflicts.empty());
        QVERIFY(!user.window.isWindowModified());
    }

    void aClickOnALinkBlocksItAndUndoOpensItAgain() {
        WindowDriver user;
        user.workbench.searcher.options.iterations = 200;
        user.open(TempFolder(undisrupted_).path());
        QVERIFY(!user.action("Find plans").isEnabled());
        user.block("B", "C", "7:05", "8:00");
        user.settle();
        QCOMPARE(user.workbench.document.scenario().disruptions,
                 (std::vector<Disruption>{{LinkId(1), at("7:05"), at("8:00")}}));
        QVERIFY(user.workbench.plans.entries().size() > 5);
        user.trigger("Undo find plans");
        user.settle();
        QCOMPARE(user.report().conflicts.size(), 4U);
        user.trigger("Undo add disruption");
        QVERIFY(user.workbench.document.scenario().disruptions.empty());
    }

    static void oneSelectionLinksTheViews() {
        WindowDriver user;
        user.workbench.searcher.options.iterations = 200;
        auto& measures = user.find<EventList>("Measures");
        const QAbstractItemModelTester tester(measures.model());
        user.open(TempFolder(smallRailway()).path());
        const Selection& selection = user.workbench.selection;

        const PlanEntry cheapest = *user.workbench.plans.find(Role::Cheapest);
        auto& plot = user.find<ProjectionView>();
        WindowDriver::click(plot, plot.pointOf(cheapest.score->objectives));
        user.settle();
        QCOMPARE(user.report().plan, cheapest.plan);
        QCOMPARE(user.find<QLabel>("Deviation").text(), countText(cheapest.score->objectives.deviation) + " pts");
        user.showTab("Work list");
        QVERIFY(measures.model()->index(0, 0).data().toString().contains(QRegularExpression("^07:1. .* R E1 .* Brig")));

        WindowDriver::click(*measures.viewport(), measures.visualRect(measures.model()->index(0, 0)).center());
        QCOMPARE(selection.train(), "E1");
        QCOMPARE(selection.station(), user.station("B"));

        auto& diagram = user.find<DiagramView>();
        WindowDriver::click(
            diagram,
            (*diagram.pointOf(user.station("A"), at("8:00")) + *diagram.pointOf(user.station("B"), at("8:10"))) / 2 +
                QPointF(4, 0));
        QCOMPARE(selection.train(), "E3");
        user.press("Least change");
        QCOMPARE(selection.plan(), user.workbench.plans.find(Role::LeastChange)->plan);
    }

    static void dragsTurnTheCubeAndPickACorridor() {
        WindowDriver user;
        user.workbench.searcher.options.iterations = 50;
        user.open(TempFolder(smallRailway()).path());
        auto& cube = user.find<CubeView>();
        const Objectives point = user.workbench.plans.entries().front().score->objectives;
        const QPointF before = cube.pointOf(point);
        WindowDriver::drag(cube, {20, 20}, {90, 30});
        QVERIFY(QLineF(before, cube.pointOf(point)).length() > 5);

        auto& map = user.find<MapView>();
        WindowDriver::drag(map, map.pointOf(user.station("A")), map.pointOf(user.station("X")));
        user.chooseInOpenMenu({"Show it in the diagram"});
        QCOMPARE(user.workbench.selection.corridor(),
                 (StationPath{user.station("A"), user.station("B"), user.station("X")}));
        QCOMPARE(user.find<QComboBox>("Corridor to").currentText(), "Exen");
    }

    void aSavedProjectReopensWithItsPlans() {
        const TempFolder folder(undisrupted_);
        WindowDriver user;
        user.workbench.searcher.options.iterations = 100;
        user.open(folder.path());
        user.block("B", "C", "7:05", "8:00");
        user.settle();
        QVERIFY(!user.window.close());
        user.press("Cancel");
        user.trigger("Save");
        user.chooseFile(folder / "morning");
        user.settle();
        QVERIFY(!user.window.isWindowModified());
        QCOMPARE(loadProject(folder / "morning.turnback"), user.workbench.document.state().project());

        WindowDriver next;
        next.trigger("Open project");
        next.chooseFile(folder / "morning.turnback");
        next.settle();
        QCOMPARE(next.workbench.document.state().runs.size(), 1U);
        QCOMPARE(next.words(), user.words());
    }

    void aBadFileIsExplainedInPlainTextAndLosesNothing() {
        WindowDriver user;
        user.open(TempFolder(undisrupted_).path());
        user.open(TempFolder(smallRailway({{"demand.csv", "origin,destination,time,passengers\n<b>Q</b>,A,7:00,1\n"}}))
                      .path());
        QCOMPARE(user.dialog<QMessageBox>().textFormat(), Qt::PlainText);
        QVERIFY(user.readMessage().contains("demand.csv:2: origin is \"<b>Q</b>\""));
        QCOMPARE(user.workbench.document.scenario().trains.size(), 5U);
    }

    static void bartIsImportedAndItsTubeBlockedByMouse() {
        if (!exists(realData("bart"))) QSKIP("BART's feed and counts are not in TURNBACK_DATA");
        WindowDriver user;
        user.workbench.searcher.options.iterations = 20;
        user.trigger("Import GTFS feed");
        const auto& form = user.dialog<ImportDialog>();
        form.findChild<QLineEdit*>("Feed")->setText(qt(realData("bart/bart-2016.zip").string()));
        form.findChild<QLineEdit*>("Counts")->setText(qt(realData("bart/date-hour-soo-dest-2016-03-31.csv").string()));
        form.findChild<QDateEdit*>()->setDate({2015, 3, 31});
        const auto report = [&] { return user.find<QPlainTextEdit>("Report").toPlainText(); };
        QTRY_VERIFY_WITH_TIMEOUT(report().contains("the feed covers 2016-02-08 to 2017-01-01"), 60'000);
        form.findChild<QDateEdit*>()->setDate({2016, 3, 31});
        QTRY_VERIFY_WITH_TIMEOUT(report().contains("1,101 trains"), 60'000);
        user.press("Import");
        user.settle();
        user.block("EMBR", "WOAK", "7:30", "9:00");
        user.settle();
        QVERIFY(user.report().isRunnable());
        QVERIFY(user.words().contains("at Montgomery St.; it forms"));
    }
};

}  // namespace turnback::test

QTEST_MAIN(turnback::test::DispatchTest)
#include "dispatch_test.moc"
