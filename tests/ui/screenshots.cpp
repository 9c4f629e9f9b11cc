#include <QAbstractButton>
#include <QDir>
#include <QDoubleSpinBox>
#include <QMessageBox>
#include <QSlider>

#include "engine/formats/export/export.h"
#include "tests/support/window_driver.h"
#include "ui/dispatch/event_list.h"
#include "ui/replay/player.h"

// Takes the manual's pictures by working the real window. Usage: screenshots FOLDER
int main(int argc, char** argv) {
    using turnback::test::WindowDriver;
    const QApplication application(argc, argv);
    const QDir folder(QDir(QApplication::arguments().value(1, ".")).absolutePath());
    WindowDriver::isolate();
    WindowDriver user;
    bool saved = true;
    const auto picture = [&](WindowDriver& driver, const QString& name) {
        driver.settle();
        QTest::qWait(300);
        return driver.window.grab().save(folder.filePath(name + ".png"));
    };
    const auto shoot = [&](const QString& name) { saved = picture(user, name) && saved; };

    user.trigger("Light");
    user.press("Bern–Fribourg, 2014");
    user.settle();
    WindowDriver::waitFor([&] { return !user.workbench.plans.isCheckingStock(); }, "the verdicts");
    shoot("dispatch");

    user.trigger("Progress of the search");
    QWidget& progress = *user.find<QWidget>("Hypervolume over time").window();
    QTest::qWait(300);
    saved = progress.grab().save(folder.filePath("progress.png")) && saved;
    progress.close();

    for (const char* card : {"Least change", "Balanced"}) {
        user.press(card);
        user.press("Pin");
    }
    user.press("Compare");
    shoot("compare");

    user.press("Trade-offs");
    user.find<QSlider>("Limit on deviation").setValue(60);
    user.settle();
    user.showTab("Work list");
    auto& measures = user.find<turnback::ui::EventList>("Measures");
    WindowDriver::click(*measures.viewport(), measures.visualRect(measures.model()->index(1, 0)).center());
    shoot("choose");

    user.find<QSlider>("Limit on deviation").setValue(200);
    user.press("Concept");
    user.trigger("Dark");
    user.dragTurningPoint("S2", "THO", "FLM");
    user.showTab("Platforms");
    user.showTab("Orders");
    shoot("change");

    user.trigger("Light");
    user.showTab("Diagram");
    user.trigger("Vaud: two lines blocked");
    user.dialog<QMessageBox>().button(QMessageBox::Discard)->click();
    QTest::qWait(100);
    user.settle();
    user.press("Passengers");
    user.choose("Plan to study", "Balanced");
    user.choose("Passenger model", "Simulation");
    user.clickRow("Fullest trains", 0);
    shoot("passengers");
    user.showTab("Pairs");
    user.clickRow("Pairs and journeys", 0);
    user.choose("Colour by", "Change in load");
    shoot("pairs");

    user.trigger("Set-up");
    user.showTab("Trains");
    user.clickRow("Planned trains", 2);
    shoot("setup");

    user.press("Playbook");
    user.press("Prepare");
    user.dialog();
    user.choose("Search for each case", "Quick");
    user.press("Start");
    user.settle();
    user.clickRow("Cases", 0);
    shoot("playbook");

    WindowDriver planner;
    planner.trigger("Netherlands: Gouda–Utrecht");
    planner.settle();
    planner.trigger("Stock");
    saved = picture(planner, "stock") && saved;
    planner.press("Fit to passengers");
    planner.dialog();
    planner.press("Start");
    saved = picture(planner, "iterations") && saved;

    WindowDriver prover;
    prover.open(turnback::test::sourceFile("samples/six-stations"));
    prover.trigger("Exact model");
    prover.find<QDoubleSpinBox>("Epsilon step").setValue(0.25);
    prover.settle();
    prover.press("Solve");
    prover.settle();
    QTest::qWait(300);
    saved = prover.find<QWidget>("Model size").window()->grab().save(folder.filePath("exact.png")) && saved;

    WindowDriver signaller;
    signaller.trigger("Utrecht–Den Bosch");
    signaller.settle();
    signaller.choose("Direction", "Downwards");
    saved = picture(signaller, "blocks") && saved;

    WindowDriver trainee;
    trainee.trigger("Light");
    const auto shootTrainee = [&](const QString& name) { saved = picture(trainee, name) && saved; };
    trainee.trigger("Exercise: Bern–Fribourg");
    trainee.settle();
    trainee.press("Start");
    const auto moveTo = [&](turnback::Time time) {
        trainee.settle();
        trainee.find<QSlider>("Time of the exercise").setValue(turnback::secondsOf(time) / 60);
    };
    const auto& player = trainee.find<turnback::ui::Player>();
    for (trainee.settle(); !player.replay().isOver(); trainee.settle()) {
        if (player.replay().decisions().size() == 1) {
            moveTo(player.replay().pendingNews().time - turnback::minutes(3));
            shootTrainee("playback");
        }
        moveTo(turnback::kLatestTime);
        trainee.dialog<QMainWindow>();
        trainee.settle();
        trainee.press(player.replay().decisions().empty() ? "Least change" : "Balanced");
        trainee.press("Issue this plan");
    }
    moveTo(turnback::kLatestTime);
    trainee.press("Debrief");
    shootTrainee("debrief");

    const turnback::Situation& dutch = trainee.workbench.document.situation();
    const turnback::test::TempFolder feeds(
        turnback::test::Files{{"intercity.zip", exportPlan(dutch, {}, turnback::ExportFormat::Gtfs).content}});
    QDir::setCurrent(QString::fromStdString(feeds.path()));
    WindowDriver newcomer;
    newcomer.window.open("intercity.zip");
    QDialog& form = newcomer.dialog();
    QTest::qWait(1000);
    newcomer.settle();
    saved = form.grab().save(folder.filePath("import.png")) && saved;
    return saved ? 0 : 1;
}
