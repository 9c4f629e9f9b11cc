#include <QAbstractButton>
#include <QCheckBox>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QMessageBox>
#include <QPointer>
#include <QSlider>
#include <QSpinBox>

#include "engine/base/files.h"
#include "engine/formats/export/export.h"
#include "engine/store/project_file.h"
#include "tests/support/window_driver.h"
#include "ui/common/chart.h"
#include "ui/map/map_view.h"
#include "ui/replay/decision_window.h"

namespace turnback::test {

using namespace ui;

class ReplayTest : public QObject {
    Q_OBJECT

    static Files withExercise(const std::string& rules = {}) {
        return smallRailway(
            {{"disruptions.csv", "from,to,start,end\n"},
             {"exercises/tree.toml",
              rules +
                  "\n[[incident]]\ncause = '<b>a tree</b>'\nstretches = [['B', 'C']]\nstart = '7:05'\nend = '8:00'\n"
                  "forecasts = [{at = '7:08', end = '7:30'}, {at = '7:25', end = '8:00'}]\n"}});
    }

    static void openReplay(WindowDriver& user, const Files& files) {
        user.open(TempFolder(files).path());
        user.press("Replay");
    }

    static QString newsOf(WindowDriver& user) {
        QStringList lines;
        for (const QListWidgetItem* item : user.find<QListWidget>("News so far").findItems({}, Qt::MatchContains))
            lines << item->text();
        return lines.join('\n');
    }

private Q_SLOTS:
    static void initTestCase() { WindowDriver::isolate(); }

    static void aTraineePlaysAnExerciseThroughToItsDebrief() {
        WindowDriver user;
        openReplay(user, withExercise());
        WindowDriver::type(user.find<QLineEdit>("Trainee"), "Kim");
        user.press("Start");
        user.settle();
        const Player& player = user.find<Player>();
        const QImage before = user.find<MapView>("Playback map").grab().toImage();
        user.press("Step");
        QCOMPARE(player.time(), at("6:56"));
        user.choose("Speed", "900");
        user.press("Play");

        auto& first = user.dialog<DecisionWindow>();
        QCOMPARE(player.time(), at("7:08"));
        QVERIFY(user.find<MapView>("Playback map").grab().toImage() != before);
        QCOMPARE(first.workbench().document.scenario().disruptions.at(0).end, at("7:30"));
        QVERIFY(newsOf(user).contains("<b>a tree</b>") && !newsOf(user).contains("08:00"));
        user.settle();
        QVERIFY(first.workbench().selection.plan() == nullptr);
        user.press("Balanced");
        user.press("Issue this plan");
        user.settle();

        // Scrubbing stops at the next decision, and closing its window decides nothing.
        user.find<QSlider>("Time of the exercise").setValue(9 * 60);
        const QPointer second(&user.dialog<DecisionWindow>());
        user.settle();
        second->close();
        QCOMPARE(player.time(), at("7:25"));
        user.find<QSlider>("Time of the exercise").setValue(7 * 60);
        QVERIFY(player.scene().situation->scenario().disruptions.empty());
        user.press("Decide");
        QCOMPARE(&user.dialog<DecisionWindow>(), second.get());
        user.press("Give no new orders");
        user.dialog<QMessageBox>();
        QVERIFY(player.awaitsDecision());
        user.press("Give none");
        user.settle();
        QCOMPARE(user.workbench.document.state().training->exercises.at(0).attempts.size(), 1U);
        user.press("Next news");
        user.press("Debrief");
        user.settle();

        QVERIFY(user.find<QLabel>("Conclusions").text().startsWith("Kim 1 ends with"));
        for (const char* run : {"\nKim 1,", "Engine, same news", "Engine, hindsight", "Plain cancellation"})
            QVERIFY(user.table("Results").contains(run));
        user.clickRow("Results", static_cast<int>(user.table("Results").count('\n')) - 2);
        QCOMPARE(user.find<Chart>("Overdue passengers").content().curves.back().name, "Normal service");
        QVERIFY(user.table("Decisions").contains("now expected to reopen at 08:00.,No new orders,"));
        const TempFolder folder;
        user.press("Save as PDF");
        user.chooseFile(folder / "debrief.pdf");
        QVERIFY(readFile(folder / "debrief.pdf").starts_with("%PDF"));
        user.trigger("Save");
        user.chooseFile(folder / "p.turnback");
        user.settle();
        QCOMPARE(loadProject(folder / "p.turnback").training.exercises.at(0).attempts.at(0).decisions.size(), 2U);
    }

    static void anAttemptIsSavedHalfwayAndGoesOnLater() {
        const TempFolder folder;
        WindowDriver user;
        openReplay(user, withExercise());
        const auto decideNext = [&] {
            user.settle();
            user.find<QSlider>("Time of the exercise").setValue(9 * 60);
            user.dialog<DecisionWindow>();
            user.settle();
            user.press("Balanced");
            user.press("Issue this plan");
            user.settle();
        };
        user.press("Start");
        decideNext();
        const std::optional<Plan> first = user.find<Player>().replay().decisions().at(0);
        user.trigger("Save");
        user.chooseFile(folder / "p.turnback");
        user.settle();
        user.open(folder / "p.turnback");
        user.press("Replay");
        QCOMPARE(user.find<QListWidget>("Attempts").item(0)->text(), "Attempt 1, stopped after decision 1");
        user.press("Go on with it");
        decideNext();
        const Exercise& exercise = user.workbench.document.state().training->exercises.at(0);
        QVERIFY(exercise.unfinished.empty());
        QCOMPARE(exercise.attempts.at(0).name, "Attempt 1");
        QVERIFY(exercise.attempts[0].decisions.size() == 2 && exercise.attempts[0].decisions[0] == first);
    }

    static void aSampleForAnExerciseGivesNothingAway() {
        WindowDriver user;
        user.press("Exercise: Bern–Fribourg");
        user.settle();
        QVERIFY(user.find<QListWidget>("Exercises").isVisible());
        QVERIFY(user.workbench.document.scenario().disruptions.empty() && user.workbench.plans.entries().empty());
    }

    static void withoutSuggestionsThePlansAreTheTraineesOwnAndMustBeLawful() {
        WindowDriver user;
        openReplay(user, withExercise("suggestions = false"));
        for (const int attempt : {1, 2}) {
            user.showTab("Exercises");
            user.press("Start");
            user.settle();
            for (int decision = 0; decision < 2; ++decision) {
                user.find<QSlider>("Time of the exercise").setValue(9 * 60);
                Workbench& desk = user.dialog<DecisionWindow>().workbench();
                user.settle();
                QVERIFY(desk.searcher.result() == nullptr && !desk.searcher.canStart());
                if (decision == 1) {
                    desk.editor.startFromNothing();
                    user.press("Issue this plan");
                    QVERIFY(user.readMessage().contains("blocked until 08:00"));
                    desk.editor.resolveConflicts();
                    user.settle();
                } else {
                    desk.selection.selectPlan(desk.document.desk().plans.at(0).plan);
                }
                user.press("Issue this plan");
                user.settle();
            }
            user.press("Next news");
            QCOMPARE(user.find<QListWidget>("Attempts").count(), attempt);
        }
        user.press("Debrief");
        for (QAbstractButton* button : user.window.findChildren<QAbstractButton*>()) {
            if (button->text() == "Stop the debrief") button->click();
        }
        QVERIFY(user.find<QListWidget>("Attempts").isVisible());
        user.showTab("Playback");
        user.press("Debrief");
        user.settle();
        QVERIFY(user.table("Results").contains("\nAttempt 1,") && user.table("Results").contains("\nAttempt 2,"));
    }

    static void aLoggedIncidentIsFilteredMadeAnExerciseAndEdited() {
        WindowDriver user;
        const TempFolder logs(Files{{"log.csv",
                                     "id,from,to,start,end,cause\n1,A,B,2024-01-05 07:00,2024-01-05 "
                                     "07:10,fog\n2,B,C,2024-02-05 07:00,2024-02-05 08:00,snow\n3,D,Q,7:00,8:00,\n"}});
        user.open(TempFolder(smallRailway({{"disruptions.csv", "from,to,start,end\n"}})).path());
        user.trigger("Import a disruption log");
        user.dialog();
        WindowDriver::type(user.find<QLineEdit>("Log"), QString::fromStdString(logs / "log.csv"));
        user.press("Import");
        QVERIFY(user.readMessage().contains("Incidents in the log: 3. Placed on this network: 2."));
        auto& map = user.find<MapView>("Incident map");
        WindowDriver::click(map, (map.pointOf(user.station("B")) + map.pointOf(user.station("C"))) / 2);
        QCOMPARE(
            user.table("Incidents"),
            "Id,Date,Start,Minutes,Place,Cause,Tracks left,Assumed\n2,2024-02-05,07:00,60,Brig–Cully,snow,0,tracks\n");
        user.clickRow("Incidents", 0);
        user.find<QSpinBox>("Tracks left").setValue(1);
        user.press("Make an exercise");
        const auto exercise = [&] { return user.workbench.document.state().training->exercises.at(0); };
        QCOMPARE(exercise().incidents.at(0).tracksLeft, 1);

        user.press("Edit");
        user.dialog();
        user.press("Add forecast");
        WindowDriver::type(user.find<QSpinBox>("At"), "8:30");
        QVERIFY(user.find<QLabel>("Fault").text().contains("the forecast at 08:30"));
        WindowDriver::type(user.find<QSpinBox>("At"), "7:40");
        user.press("Nobody can say");
        user.press("Add note");
        WindowDriver::type(user.find<QLineEdit>("Text"), "Mind the school train");
        user.press("The engine suggests plans");
        user.press("Save");
        QCOMPARE(exercise().incidents[0].forecasts.back(), (Forecast{at("7:40"), std::nullopt}));
        QCOMPARE(exercise().notes.at(0).text, "Mind the school train");
        QVERIFY(!exercise().offersSuggestions);
        user.workbench.document.undoStack().undo();
        QVERIFY(exercise().notes.empty());
    }

    static void aDispatcherPlansAgainWhenTheEndTimeChanges() {
        WindowDriver user;
        user.workbench.searcher.options.iterations = 200;
        user.open(TempFolder(smallRailway()).path());
        const Plan first = *user.report().plan;
        user.trigger("The end time has changed");
        user.dialog();
        WindowDriver::type(user.find<QSpinBox>("End 1"), "8:40");
        WindowDriver::type(user.find<QSpinBox>("Now"), "8:10");
        WindowDriver::type(user.find<QSpinBox>("End 1"), "8:05");
        QVERIFY(user.find<QLabel>("Fault").text().contains("no earlier than now"));
        WindowDriver::type(user.find<QSpinBox>("End 1"), "8:40");
        WindowDriver::type(user.find<QSpinBox>("Now"), "7:45");
        user.press("Plan again");
        user.settle();
        QCOMPARE(planInForceOf(user.workbench.document.situation()), (PlanInForce{first, at("7:45")}));
        QVERIFY(user.workbench.selection.plan() && user.report().conflicts.empty());

        const TempFolder folder;
        user.trigger("Save");
        user.chooseFile(folder / "p.turnback");
        user.open(folder / "p.turnback");
        QCOMPARE(user.workbench.document.situation().now(), at("7:45"));
        QVERIFY(user.workbench.document.shownRun() != nullptr);
        user.trigger("Forget the plan in force, and plan from the start");
        user.settle();
        user.trigger("Save");
        user.settle();
        user.open(folder / "p.turnback");
        QCOMPARE(user.workbench.document.situation().now(), at("7:05"));
    }

    static void whatWasActuallyRunIsScoredWithItsBrokenRules() {
        WindowDriver user;
        const Files files = smallRailway({{"settings.toml", "service_date = '2024-05-06'\ntimezone = 'UTC'"}});
        const Situation situation(readScenario(files));
        const Plan ran = readPlan(situation.scenario(), "E1,E1,,100,R,\n", "E1,A,,7:00,1,,\nE1,B,7:10,,2,,\n");
        const TempFolder folder(Files{{"updates.pb", exportPlan(situation, ran, ExportFormat::GtfsRealtime).content}});
        user.workbench.searcher.options.iterations = 0;
        user.open(TempFolder(files).path());
        user.trigger("Import what was actually run");
        user.chooseFile(folder / "updates.pb");
        QVERIFY(user.readMessage().contains("Planned trains with updates: 1 of 5."));
        user.settle();
        QCOMPARE(user.workbench.plans.pinned().at(0)->name, "Actually run");
        QVERIFY(user.report().score.has_value());
        QCOMPARE(user.report().conflicts.size(), 3U);
    }
};

}  // namespace turnback::test

QTEST_MAIN(turnback::test::ReplayTest)
#include "replay_test.moc"
