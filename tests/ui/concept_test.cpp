#include <QAbstractButton>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QMenuBar>
#include <QShortcut>
#include <QSpinBox>

#include "engine/base/files.h"
#include "engine/store/project_file.h"
#include "tests/support/window_driver.h"
#include "ui/common/line_colours.h"
#include "ui/dispatch/event_list.h"
#include "ui/map/map_view.h"
#include "ui/strips/platform_view.h"
#include "ui/strips/strip_view.h"

namespace turnback::test {

using namespace ui;

class ConceptTest : public QObject {
    Q_OBJECT

    /// The railway with two lines, without its way round. That Brig and Cully can turn trains is a guess.
    static Files withoutLoop(Files changes = {}) {
        changes.merge(
            Files{{"links.csv", "from,to,km,minutes\nA,B,6,5\nB,C,6,5\nC,D,6,5\nD,E,6,5\nE,F,6,5\nC,Y,9,8\n"},
                  {"stations.csv",
                   "station,name,lat,lon,guessed\nA,Aber,47,8.0\nB,Brig,47,8.1,can_turn\nC,Cully,47,8.2,can_turn\n"
                   "D,Disen,47,8.3\nE,Egg,47,8.4\nF,Frick,47,8.5\nY,Yens,47.06,8.25\n"}});
        return twoLines(std::move(changes));
    }

    static void openTurned(WindowDriver& user, const Files& files = withoutLoop()) {
        user.workbench.searcher.options.iterations = 0;
        user.open(TempFolder(files).path());
        user.workbench.editor.giveOrders("turn", conceptIn(user.workbench.document.scenario(), "turn,,C\nturn,,D\n"));
        user.settle();
    }

    static QString patternOf(WindowDriver& user, const QString& line) {
        return user.find<StripView>().find(line)->pattern;
    }

    static void issue(WindowDriver& user, int version) {
        user.press("Issue");
        user.dialog();
        user.press(QString("Issue version %1").arg(version));
        user.settle();
    }

    static void typeStation(WindowDriver& user, const QString& field, const QString& text) {
        WindowDriver::type(user.find<QComboBox>(field), text);
        if (QWidget* suggestions = QApplication::activePopupWidget()) suggestions->hide();
    }

private Q_SLOTS:
    static void initTestCase() { WindowDriver::isolate(); }

    static void anIncidentIsManagedFromItsReportToTheWayBack() {
        WindowDriver user;
        user.workbench.searcher.options.iterations = 150;
        user.open(TempFolder(withoutLoop({{"disruptions.csv", "from,to,start,end\n"}})).path());
        const Document& document = user.workbench.document;

        user.trigger("Report a disruption");
        user.dialog();
        typeStation(user, "Between", "cul");
        typeStation(user, "And", "Nowhere");
        QCOMPARE(user.find<QLabel>("Effect").text(), "No station is called \"Nowhere\".");
        typeStation(user, "And", "Egg");
        WindowDriver::type(user.find<QSpinBox>("From"), "7:05");
        user.choose("End is", "unknown");
        QVERIFY(user.find<QLabel>("Effect").text().startsWith("Cully – Disen – Egg\n"));
        user.press("Find plans");
        user.settle();
        QCOMPARE(document.scenario().disruptions.size(), 2U);
        for (const Disruption& disruption : document.scenario().disruptions)
            QVERIFY(disruption.end == at("7:57") && disruption.latestEnd == at("11:53"));

        QCOMPARE(user.workbench.selection.role(), Role::Balanced);
        QCOMPARE(patternOf(user, "L"), "Turns at Cully and Egg");
        const QString recommended = user.workbench.plans.find(Role::Balanced)->name;
        const QString express = patternOf(user, "X");
        user.press("Pin");

        user.dragTurningPoint("L", "C", "B");
        QCOMPARE(patternOf(user, "L"), "Turns at Brig and Egg");
        QCOMPARE(patternOf(user, "X"), express);
        QTRY_VERIFY(user.find<QLabel>("Verdict and warnings").text().startsWith("✓ Runnable"));
        const PlanPointer moved = user.workbench.selection.plan();
        user.press("Pin");

        const QWidget& guess = user.find<QWidget>("Assumes that Cully can turn trains.");
        guess.findChildren<QAbstractButton*>().constLast()->click();
        user.settle();
        QVERIFY(!document.scenario().network[user.station("C")].canTurn);
        QVERIFY(user.report().isRunnable() && !patternOf(user, "L").contains("Cully"));
        const PlanPointer corrected = user.workbench.selection.plan();

        user.press("Compare");
        user.settle();
        QVERIFY(user.table("Line by line").startsWith("Line," + recommended + ",Draft 1\nL,\"Turns at Cully and Egg"));
        QVERIFY(user.table("Line by line").contains("Turns at Brig and Egg"));
        user.press("Concept");
        issue(user, 1);
        QVERIFY(user.find<QLabel>("Plan name").text().endsWith("Version 1, issued at 07:05"));
        QVERIFY(!user.action("Issue").isEnabled());

        // The news comes after the forecast has run out, and another plan is on show.
        user.workbench.selection.selectPlan(moved);
        user.settle();
        user.trigger("The end time has changed");
        user.dialog();
        WindowDriver::type(user.find<QSpinBox>("Now"), "8:10");
        WindowDriver::type(user.find<QSpinBox>("End 1"), "9:30");
        user.press("Plan again");
        user.settle();
        QCOMPARE(document.situation().inForce().madeFrom, corrected->madeFrom);
        QVERIFY(user.report().isRunnable());
        issue(user, 2);

        const TempFolder folder;
        user.press("Print");
        user.chooseFile(folder / "sheet.pdf");
        user.settle();
        QVERIFY(QByteArray::fromStdString(readFile(folder / "sheet.pdf")).count("/Type /Page\n") >= 5);

        user.trigger("The line has reopened");
        user.dialog();
        WindowDriver::type(user.find<QSpinBox>("Now"), "8:50");
        user.press("Plan the way back");
        user.settle();
        QCOMPARE(document.situation().allClear(), at("8:50"));
        QVERIFY(user.report().isRunnable());
        QVERIFY(std::ranges::none_of(user.report().plan->madeFrom.value().orders, &detail::Order::isTreatment));
        QVERIFY(user.find<StripView>().accessibleDescription().contains("All trains are back to normal by"));
        QCOMPARE(user.report().plan->find("LE940"), nullptr);
        issue(user, 3);

        QStringList headings;
        for (const detail::LoggedEvent& entry : document.desk().log)
            headings << QString::fromStdString(formatTime(entry.time) + " " + entry.text)
                            .section(QRegularExpression("\n|: "), 0, 0);
        QCOMPARE(headings, (QStringList{"07:05 Version 1 issued", "08:10 News", "08:10 Version 2 issued",
                                        "08:50 The line has reopened", "08:50 Version 3 issued"}));
        QVERIFY(document.desk().log.back().text.find("Lift: Turn") != std::string::npos);
        user.trigger("Save");
        user.chooseFile(folder / "p.turnback");
        user.settle();
        QCOMPARE(loadProject(folder / "p.turnback").desk, document.desk());
    }

    static void theIssuedOrdersHoldThroughNewsThatIsNotAnswered() {
        WindowDriver user;
        openTurned(user);
        const std::optional<detail::Concept> issued = user.report().plan->madeFrom;
        issue(user, 1);
        for (const auto& [now, end] : {std::pair("9:10", "9:40"), {"9:35", "10:10"}}) {
            user.trigger("The end time has changed");
            user.dialog();
            WindowDriver::type(user.find<QSpinBox>("Now"), now);
            WindowDriver::type(user.find<QSpinBox>("End 1"), end);
            user.press("Plan again");
            user.settle();
            user.press("Cheapest");
            user.settle();
        }
        const Situation& situation = user.workbench.document.situation();
        QVERIFY(situation.inForce().madeFrom == issued && user.report().isRunnable());
        QCOMPARE(timesOf(situation, situation.inForce(), "LE920"), "A 09:20, B 09:25-09:26, C 09:31");
    }

    static void whatCannotBeDoneSaysWhyAndChangesNothing() {
        WindowDriver user;
        openTurned(
            user,
            withoutLoop({{"stations.csv",
                          "station,name,can_turn\nA,Aber\nB,Brig,0\nC,Cully\nD,Disen\nE,Egg\nF,Frick\nY,Yens\n"}}));
        const PlanPointer before = user.workbench.selection.plan();
        const QLabel& note = user.find<QLabel>("Sets taken");
        user.dragTurningPoint("L", "C", "B");
        QVERIFY(note.isVisible());
        QCOMPARE(note.text(),
                 "L cannot be turned there: trains cannot turn at Brig. Double-click the station to correct that.");
        user.chooseInMenu(user.find<StripView>(), user.pointOnStrip("X", "D"), {"Divert"});
        QVERIFY(note.isVisible() && note.text().contains("none of its trains has such a way round"));
        QCOMPARE(user.workbench.selection.plan(), before);
    }

    static void aLineIsThinnedOrCancelledAndGetsBusesFromItsMenu() {
        WindowDriver user;
        openTurned(user);
        auto& strips = user.find<StripView>();
        user.chooseInMenu(strips, user.pointOnStrip("L", "C"), {"Run every second train"});
        QVERIFY(strips.find("L")->details.startsWith("every 40 min instead of 20"));
        user.chooseInMenu(strips, user.pointOnStrip("X", "D"), {"On the Frick side", "Do not run"});
        QCOMPARE(patternOf(user, "X"), "Turns at Cully, and does not run on the Frick side");
        user.chooseInMenu(strips, user.pointOnStrip("L", "C"), {"Run buses between Cully and Disen"});
        user.dialog();
        user.press("Give the order");
        user.settle();
        QCOMPARE(patternOf(user, "Bus"), "Run 6 buses between Cully and Disen from 07:35");
    }

    static void aDragOnTheMapMovesATurningPointOrReportsAStretch() {
        WindowDriver user;
        openTurned(user);
        auto& map = user.find<MapView>("Network map");
        map.resetView();
        const auto drag = [&](const char* from, const char* to) {
            WindowDriver::drag(map, map.pointOf(user.station(from)), map.pointOf(user.station(to)));
        };
        drag("D", "E");
        user.chooseInOpenMenu({"Turn all of them at Egg"});
        QCOMPARE(patternOf(user, "L") + "; " + patternOf(user, "X"), "Turns at Cully and Egg; Turns at Cully and Egg");
        drag("A", "C");
        user.chooseInOpenMenu({"Report a disruption on this stretch"});
        user.dialog();
        user.press("Find plans");
        QCOMPARE(user.workbench.document.scenario().disruptions.size(), 3U);
    }

    static void thePlatformsShowWhichSetFormsWhichTrain() {
        WindowDriver user;
        openTurned(user);
        user.showTab("Platforms");
        user.choose("Platforms of", "Cully");
        auto& view = user.find<PlatformView>();
        const auto stay = std::ranges::find_if(
            view.stays(), [](const detail::Stay& one) { return one.in != nullptr && one.in->name == "LE720"; });
        QVERIFY(stay != view.stays().end() && stay->out->formedFrom == "LE720");
        const std::string formed = stay->out->name;
        WindowDriver::click(view, view.boxOf(*stay).center());
        QCOMPARE(user.workbench.selection.train(), formed);
    }

    static void theWorkListIsSearchedAndFiltered() {
        WindowDriver user;
        openTurned(user);
        user.showTab("Work list");
        const QAbstractItemModel& list = *user.find<EventList>("Measures").model();
        const int all = list.rowCount();
        user.choose("Group the work list", "By station");
        QCOMPARE(list.rowCount(), all);
        user.choose("Filter the work list", "Turns");
        WindowDriver::type(user.find<QLineEdit>("Search the work list"), "disen lw720");
        QCOMPARE(list.rowCount(), 1);
        QVERIFY(list.index(0, 0).data().toString().contains("Turn L LW720 at Disen"));
    }

    static void whatIsBeingReadKeepsItsNameAndStaysWhileTheSearchRuns() {
        WindowDriver user;
        Workbench& desk = user.workbench;
        desk.searcher.options.seconds = 60;
        user.window.open(QString::fromStdString(sourceFile("samples/vaud")));
        WindowDriver::waitFor([&] { return desk.selection.plan() != nullptr; }, "a first plan");
        const Plan first = *desk.selection.plan();
        const QString name = desk.plans.find(desk.selection.plan())->name;
        WindowDriver::waitFor([&] { return *desk.plans.find(Role::Balanced)->plan != first; }, "a better plan");
        QVERIFY(*desk.selection.plan() == first);
        desk.selection.focusOn({}, StationId(0), std::nullopt);
        user.press("Stop");
        user.settle();
        QVERIFY(*desk.selection.plan() == first);
        QCOMPARE(desk.plans.find(desk.selection.plan())->name, name);
    }

    static void theWindowFitsASmallScreenWithItsTitleBar() {
        WindowDriver user;
        openTurned(user);
        const QSize least = user.window.minimumSizeHint();
        QVERIFY2(least.width() <= 1366 && least.height() <= 700,
                 qPrintable(QString("%1 by %2").arg(least.width()).arg(least.height())));
    }

    static void noShortcutIsBoundTwice() {
        WindowDriver user;
        openTurned(user);
        for (const char* workspace : {"Dispatch", "Passengers", "Stock", "Blocks", "Playbook", "Replay", "Set-up"}) {
            user.press(workspace);
            user.settle();
            QStringList keys;
            for (const QAction* action : user.window.findChildren<QAction*>()) {
                for (const QKeySequence& key : action->shortcuts())
                    keys << (action->shortcutContext() == Qt::WindowShortcut ? key.toString() : QString());
            }
            for (const QShortcut* shortcut : user.window.findChildren<QShortcut*>())
                keys << (qobject_cast<QWidget*>(shortcut->parent())->isVisible() ? shortcut->key().toString()
                                                                                 : QString());
            for (const QAbstractButton* button : user.window.findChildren<QAbstractButton*>())
                keys << (button->isVisible() ? button->shortcut().toString() : QString());
            for (const QAction* title : user.window.menuBar()->actions())
                keys << QKeySequence::mnemonic(title->text()).toString();
            keys.removeAll("");
            QVERIFY(keys.contains("Ctrl+N"));
            for (const QString& key : keys) QVERIFY2(keys.count(key) == 1, qPrintable(key + " under " + workspace));
        }
    }

    static void linesHaveTheOperatorsColoursAndNeverShareOne() {
        Scenario scenario = readScenario(twoLines());
        scenario.lineColours = {{"L", 0x0099cc}, {"X", 0x0099cc}};
        for (int number = 0; number < 60; ++number) {
            Train train = scenario.trains[TrainId(0)];
            train.name = train.line = "N" + std::to_string(number);
            scenario.addTrain(train);
        }
        const LineColours colours{Situation(scenario)};
        QCOMPARE(colours.of("L").onLight, QColor(0x0099cc));
        std::set<QRgb> light;
        std::set<QRgb> dark;
        for (const Train& train : scenario.trains) {
            light.insert(colours.of(train.line).onLight.rgb());
            dark.insert(colours.of(train.line).onDark.rgb());
        }
        QVERIFY(light.size() == 62 && dark.size() == 62);
    }
};

}  // namespace turnback::test

QTEST_MAIN(turnback::test::ConceptTest)
#include "concept_test.moc"
