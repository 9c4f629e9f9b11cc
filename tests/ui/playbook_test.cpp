#include <QLabel>
#include <QLineEdit>

#include "engine/base/files.h"
#include "engine/formats/playbook_folder.h"
#include "engine/store/project_file.h"
#include "tests/support/window_driver.h"
#include "ui/map/map_view.h"
#include "ui/playbook/playbook_desk.h"

namespace turnback::test {

using namespace ui;

class PlaybookTest : public QObject {
    Q_OBJECT

    static const Playbook& playbook(WindowDriver& user) { return user.workbench.document.state().playbook; }

    static void openQuiet(WindowDriver& user) {
        user.workbench.searcher.options.iterations = 20;
        user.open(TempFolder(smallRailway({{"disruptions.csv", "from,to,start,end\n"}})).path());
        user.press("Playbook");
    }

    static void askToPrepare(WindowDriver& user) {
        user.press("Prepare");
        user.dialog();
        user.choose("Search for each case", "Quick");
    }

private Q_SLOTS:
    static void initTestCase() { WindowDriver::isolate(); }

    static void conceptsArePreparedRankedSavedAndPrinted() {
        WindowDriver user;
        openQuiet(user);
        user.workbench.document.setPriorityRule(PriorityRule::Longest);
        askToPrepare(user);
        user.press("Start");
        user.settle();
        QCOMPARE(playbook(user).cases().size(), 8U);
        QVERIFY(user.workbench.document.isModified());
        user.workbench.document.undoStack().undo();
        QCOMPARE(user.workbench.document.scenario().settings.priorityRule, PriorityRule::Random);
        QCOMPARE(playbook(user).cases().size(), 8U);
        user.workbench.document.undoStack().redo();

        auto& map = user.find<MapView>("Ranking of the links");
        WindowDriver::click(map, (map.pointOf(kC) + map.pointOf(kD)) / 2);
        QVERIFY(user.find<QLabel>("Concept summary").text().startsWith("Cully–Disen blocked 07:00–09:00"));
        QVERIFY(user.table("Concept").count('\n') > 2);
        user.clickRow("Cases", 0);
        QCOMPARE(user.find<PlaybookDesk>().selected(), playbook(user).ranking().front());

        const TempFolder folder;
        user.press("Print as PDF");
        user.chooseFile(folder / "book.pdf");
        user.settle();
        // The loop's two links have no trains.
        QCOMPARE(QByteArray::fromStdString(readFile(folder / "book.pdf")).count("/Type /Page\n"), 1 + 6);
        user.trigger("Save as");
        user.chooseFile(folder / "p.turnback");
        user.settle();
        QCOMPARE(loadProject(folder / "p.turnback").playbook, playbook(user));
    }

    static void aBlockageShowsTheNearestConceptBeforeTheSearchHasFoundAnything() {
        WindowDriver user;
        openQuiet(user);
        askToPrepare(user);
        user.press("Start");
        user.settle();
        user.press("Dispatch");
        bool wasFirst = false;
        connect(&user.workbench.searcher, &Searcher::conceptFitted,
                [&] { wasFirst = user.workbench.searcher.result() == nullptr; });
        user.block("C", "D", "07:20", "08:30");
        user.settle();
        QVERIFY(wasFirst);
        const PlanEntry& shown = *user.workbench.plans.find(user.workbench.selection.plan());
        QCOMPARE(shown.name, "Prepared concept");
        QCOMPARE(shown.note, "Fitted from the concept for Cully–Disen blocked 07:00–09:00.");
        QVERIFY(user.report().conflicts.empty());
        QCOMPARE(user.report().score, shown.score);

        user.press("Playbook");
        user.clickRow("Cases", 0);
        user.press("Open in Dispatch");
        user.settle();
        QCOMPARE(*user.report().plan, playbook(user).ranking().front()->balanced.plan);
    }

    static void preparingGoesOnWhereItWasStoppedOrImported() {
        WindowDriver user;
        openQuiet(user);
        const TempFolder files;
        const Scenario scenario = user.workbench.document.scenario();
        const PlaybookFolder folder(files.path(), scenario);
        folder.claim(1);
        prepareCases(scenario, blockagesOf(scenario, {.links = {kBtoC}}), {.iterations = 10}, {},
                     [&](const CasePointer& prepared) { folder.write(*prepared); });
        user.press("Import cases");
        user.chooseFile(files.path());
        user.settle();
        const std::vector<CasePointer> imported = playbook(user).cases();

        askToPrepare(user);
        QCOMPARE(user.find<QLabel>("Case count").text(),
                 "Cases: 8, of which 2 are prepared already.\nThe rest will take a minute or less. You can stop at any "
                 "time, and go on later.");
        user.find<QLineEdit>("Blockage starts").setText("7:00, noon");
        QVERIFY(user.find<QLabel>("Case count").text().startsWith("Give times"));
        user.find<QLineEdit>("Blockage starts").setText("7:00, 7:10, 7:20");
        user.choose("Search for each case", "Thorough");
        user.press("Start");
        user.press("Stop preparing");
        user.settle();
        QVERIFY(user.find<QLabel>("Playbook news").text().contains("Prepare again to go on"));
        askToPrepare(user);
        user.find<QLineEdit>("Blockage starts").setText("7:00");
        user.press("Start");
        user.settle();
        QVERIFY(user.find<PlaybookDesk>().openCasesOf({}).empty());
        QCOMPARE(playbook(user).find(imported.front()->blockage), imported.front());

        user.workbench.document.replaceDemand({});
        QVERIFY(user.table("Cases").contains("outdated"));
        QCOMPARE(user.find<PlaybookDesk>().openCasesOf({}).size(), 8U);
    }
};

}  // namespace turnback::test

QTEST_MAIN(turnback::test::PlaybookTest)
#include "playbook_test.moc"
