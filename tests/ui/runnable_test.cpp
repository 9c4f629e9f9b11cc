#include <QCheckBox>
#include <QLabel>
#include <QSpinBox>
#include <QTabWidget>

#include "tests/support/window_driver.h"
#include "ui/map/map_view.h"

namespace turnback::test {

using namespace ui;

class RunnableTest : public QObject {
    Q_OBJECT

    static void openShuttle(WindowDriver& user) {
        user.workbench.searcher.options.iterations = 100;
        user.open(
            TempFolder(shuttleLine({{"disruptions.csv", "from,to,start,end\nB,C,7:35,9:00\n"},
                                    {"settings.toml", "max_delay_minutes = 15\n"},
                                    {"stations.csv", "station,name,platforms,guessed\nA\nB,Brig,2,can_turn\nC\n"}}))
                .path());
    }

    static const Station& brig(const WindowDriver& user) { return user.workbench.document.scenario().network[kB]; }

private Q_SLOTS:
    void initTestCase() { WindowDriver::isolate(); }

    void eachCardShowsTheVerdictOnItsUnits() {
        WindowDriver user;
        openShuttle(user);
        for (const char* name : {"Balanced", "Best for passengers", "Least change", "Cheapest"}) {
            const auto& card = user.find<QAbstractButton>(name);
            QTRY_VERIFY(card.accessibleDescription().contains("Runnable, and every trip has a unit"));
        }
    }

    void oneClickCorrectsAGuessAndSearchesAgain() {
        WindowDriver user;
        openShuttle(user);
        user.find<QWidget>("Assumes that Brig can turn trains.");
        user.press("It cannot");
        user.settle();
        QVERIFY(!brig(user).canTurn && !brig(user).guessed.canTurn);
        QVERIFY(user.workbench.selection.plan() && user.report().isRunnable());
        QVERIFY(user.report().assumptions.empty());
        QVERIFY(!user.words().contains("Turn "));
    }

    void aStationIsEditedFromTheMap() {
        WindowDriver user;
        openShuttle(user);
        auto& map = user.find<MapView>("Network map");
        QTest::mouseDClick(&map, Qt::LeftButton, {}, map.pointOf(kB).toPoint());
        QDialog& dialog = user.dialog();
        user.find<QSpinBox>("Sidings").setValue(2);
        dialog.accept();
        user.settle();
        QCOMPARE(brig(user).sidings, 2);
        QVERIFY(brig(user).guessed == Guesses());
        QVERIFY(user.workbench.document.shownRun() != nullptr);
    }

    void anEditThatTakesASetSaysSoAndCanBeResolved() {
        WindowDriver user;
        user.open(TempFolder(shuttleLine({{"disruptions.csv", "from,to,start,end\nB,C,6:35,6:40\n"}})).path());
        user.trigger("Start from nothing");
        user.settle();
        user.chooseForTrain("E1", "A", {"Cancel"});
        const auto& notice = user.find<QLabel>("Sets taken");
        QVERIFY(notice.isVisible());
        QVERIFY(notice.text().startsWith("It leaves no set for R W2 at C at 07:30."));
        user.settle();
        QCOMPARE(user.find<QTabWidget>("This plan").tabText(3), "Conflicts (1)");
        user.trigger("Resolve conflicts");
        user.settle();
        QVERIFY(user.report().isRunnable());
        QVERIFY(!notice.isVisible());
    }
};

}  // namespace turnback::test

QTEST_MAIN(turnback::test::RunnableTest)
#include "runnable_test.moc"
