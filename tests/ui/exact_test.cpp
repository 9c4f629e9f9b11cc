#include <QLabel>
#include <QPushButton>
#include <QSpinBox>

#include "engine/base/files.h"
#include "tests/support/window_driver.h"

namespace turnback::test {

class ExactTest : public QObject {
    Q_OBJECT

    static void openSixStations(WindowDriver& user) {
        user.workbench.searcher.options.iterations = 50;
        user.open(sourceFile("samples/six-stations"));
        user.trigger("Exact model");
        user.find<QSpinBox>("Emergency trains").setValue(0);
        user.settle();
    }

private Q_SLOTS:
    static void initTestCase() { WindowDriver::isolate(); }

    static void provenPointsJoinThePlansAndCanBeUndoneTogether() {
        WindowDriver user;
        openSixStations(user);
        // The floor lies below normal service here, where it would say nothing.
        QCOMPARE(user.find<QLabel>("Floor of passenger cost").text(), "Against normal service; lower is better");
        QVERIFY(user.find<QLabel>("Model size")
                    .text()
                    .startsWith("10 trains that may change, 0 emergency trains and 20 groups"));
        user.find<QDoubleSpinBox>("Epsilon step").setValue(0.5);
        user.press("Solve");
        user.settle();
        QVERIFY(user.find<QLabel>("Exact status").text().startsWith("13 of 13 problems proven"));
        const auto& entries = user.workbench.plans.entries();
        const qsizetype points = user.table("Exact points").count('\n') - 1;
        QVERIFY(points >= 2);
        QCOMPARE(std::ranges::count(entries, true, &ui::PlanEntry::isExact), points);
        user.clickRow("Exact points", 0);
        user.settle();
        QVERIFY(user.workbench.plans.find(user.workbench.selection.plan())
                    ->note.startsWith("From the exact model, for Midfield–Crossing"));
        QVERIFY(user.report().conflicts.empty());

        user.press("Passengers");
        user.showTab("Rules");
        user.settle();
        QVERIFY(user.find<QLabel>("Price of anarchy").text().startsWith("Price of anarchy 1.0"));
        user.trigger("Undo add exact plans");
        QVERIFY(user.workbench.document.desk().plans.empty());
    }

    static void theModelIsExportedAndATimetableDesigned() {
        WindowDriver user;
        openSixStations(user);
        const TempFolder folder;
        user.press("Export the model");
        user.chooseFile(folder / "model.mps");
        user.settle();
        QVERIFY(readFile(folder / "model.mps").starts_with("NAME turnback"));

        user.find<QSpinBox>("Time step").setValue(15);
        user.press("Design a timetable");
        user.dialog();
        user.find<QSpinBox>("Trains from each yard").setValue(1);
        user.press("OK");
        user.settle();
        QCOMPARE(user.workbench.document.scenario().name, "Six stations, designed");
        QVERIFY(!user.workbench.document.scenario().trains.empty());
        QCOMPARE(user.workbench.document.state().others.size(), 1U);
    }
};

}  // namespace turnback::test

QTEST_MAIN(turnback::test::ExactTest)
#include "exact_test.moc"
