#include "engine/base/files.h"
#include "tests/app/commands_fixture.h"

namespace turnback::test {

TEST_F(Commands, ExpandGivesASolvedPlanAgainFileForFile) {
    const TempFolder lines(twoLines());
    ASSERT_EQ(
        run({"solve", lines.path(), "--iterations", "200", "--max-orders", "4", "--out", folder / "out", "--json"}), 0);
    for (const auto& listed : json()["shortlist"]) EXPECT_LE(listed["orders"].size(), 4U);
    int plans = 0;
    for (const auto& plan : std::filesystem::directory_iterator(folder / "out/plans")) {
        const TempFolder again;
        ASSERT_EQ(run({"expand", lines.path(), "--orders", plan.path() / "orders.csv", "--out", again.path()}), 0);
        for (const char* file : {"orders.csv", "trains.csv", "calls.csv"})
            EXPECT_EQ(readFile(again / file), readFile(plan.path() / file)) << plan.path() << file;
        ++plans;
    }
    EXPECT_GE(plans, 4);
}

TEST_F(Commands, ExpandSaysWhatEachOrderIsWorthAndWhichCannotBeFollowed) {
    const TempFolder lines(twoLines({{"mine.csv", "order,line,station\nturn,,C\nturn,,D\nstop,L,B\n"}}));
    ASSERT_EQ(run({"expand", lines.path(), "--orders", lines / "mine.csv", "--out", folder / "plan", "--worth"}), 0);
    EXPECT_THAT(out.str(), testing::HasSubstr("Turn all trains at Brig: passenger minutes +"));
    EXPECT_THAT(out.str(), testing::HasSubstr("If the line reopens at 10:00: passenger minutes +"));
    EXPECT_THAT(errors.str(), testing::HasSubstr("Order 3, \"Let L stop at Brig too\", cannot be followed"));

    writeFile(lines / "mine.csv", "order,station\nturn,Nowhere\n");
    EXPECT_EQ(run({"expand", lines.path(), "--orders", lines / "mine.csv", "--out", folder / "plan"}), 2);
    EXPECT_THAT(errors.str(), testing::HasSubstr("mine.csv"));
    EXPECT_THAT(readFile(folder / "plan/orders.csv"), testing::HasSubstr("stop,L")) << "nothing is lost";
}

}  // namespace turnback::test
