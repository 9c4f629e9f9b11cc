#include <gmock/gmock.h>

#include "engine/blocks/generated_blocks.h"
#include "engine/formats/scenario_folder.h"
#include "engine/model/corridor.h"
#include "engine/setup/network_edits.h"
#include "engine/setup/table_edits.h"
#include "engine/store/project_file.h"
#include "tests/support/fixtures.h"
#include "tests/support/random_scenario.h"

namespace turnback::test {
namespace {

void expectKeptByFiles(const Scenario& scenario) {
    const TempFolder folder;
    writeScenarioFolder(folder / "s", scenario);
    EXPECT_EQ(readScenarioFolder(folder / "s").signalling, scenario.signalling);
    saveProject(folder / "p.turnback", {scenario});
    EXPECT_EQ(loadProject(folder / "p.turnback").scenario.signalling, scenario.signalling);
}

}  // namespace

TEST(Signalling, FaultsNameTheirFileAndLine) {
    const auto faultIn = [](const std::string& table, const std::string& text) {
        Files files{{"blocks/" + table + ".csv", text}};
        files.emplace("blocks/sections.csv", "block\nb1\nb2\n");
        return errorOf([&] { readScenario(smallRailway(files)); });
    };
    using testing::HasSubstr;
    EXPECT_THAT(faultIn("sections", "block\nb1\nb1\n"), HasSubstr("sections.csv:3: block b1 is listed twice"));
    EXPECT_THAT(faultIn("sections", "block\nb 1\n"), HasSubstr("has a space"));
    EXPECT_THAT(faultIn("sections", "block\n=b\n"), HasSubstr("formula"));
    EXPECT_THAT(faultIn("sections", "block,setup_seconds\nb1,0\n"), HasSubstr("sections.csv:2"));
    EXPECT_THAT(faultIn("tracks", "station,block,from\nA,b1,C\n"), HasSubstr("tracks.csv:2: no link joins A and C"));
    EXPECT_THAT(faultIn("routes", "from,to,blocks\nA,B,b1 b3\n"), HasSubstr("routes.csv:2: there is no block \"b3\""));
    EXPECT_THAT(faultIn("routes", "from,to,blocks\nA,B,b1 b1\n"), HasSubstr("passes b1 twice"));
    EXPECT_THAT(faultIn("routes", "from,to,blocks,seconds\nA,B,b1 b2,60\n"), HasSubstr("1 running times for 2 blocks"));
    EXPECT_THAT(faultIn("routes", "from,to,blocks,seconds\nA,B,b1,1e99\n"), HasSubstr("not a running time"));
    EXPECT_THAT(faultIn("delays", "train,minutes\nE9,1\n"), HasSubstr("delays.csv:2: there is no train \"E9\""));
}

TEST(Signalling, GeneratedBlocksAreLabelledKeptAndGeneratedOnce) {
    for (std::uint64_t seed = 1; seed <= 10; ++seed) {
        Scenario scenario = randomScenario(seed);
        const StationPath corridor = corridorOfDisruption(Situation(scenario));
        scenario.signalling = withGeneratedBlocks(scenario, corridor);
        scenario.signalling.delays = {{TrainId(0), Seconds(static_cast<int>(7 * seed))}};
        EXPECT_TRUE(std::ranges::all_of(scenario.signalling.sections, &BlockSection::isGenerated));
        EXPECT_EQ(withGeneratedBlocks(scenario, corridor), scenario.signalling);
        expectKeptByFiles(scenario);
    }
}

TEST(Signalling, FollowsEditsOfItsBlocksAndOfTheRailway) {
    Scenario scenario = readScenarioFolder(sourceFile("samples/four-stations"));
    const std::span<const detail::TextTable> tables = detail::blockTables();
    setTableCell(scenario, tables[0], 2, 0, "Tunnel");
    EXPECT_THAT(scenario.signalling.routes.back().blocks, testing::ElementsAre("Tunnel"));
    EXPECT_THROW(removeTableRows(scenario, tables[0], {2}), setup::Refusal);
    for (const detail::TextTable& table : tables) {
        const std::size_t rows = table.rowsOf(scenario).size();
        addTableRow(scenario, table);
        EXPECT_EQ(table.rowsOf(scenario).size(), rows + 1);
    }
    setup::Revision revision(scenario);
    setup::removeStation(revision, StationId(0));
    revision.dropTrains({TrainId(0)});
    const Signalling& left = revision.scenario.signalling;
    EXPECT_EQ(left.routes.front(), (BlockRoute{StationId(0), StationId(1), "", {"BC"}}));
    EXPECT_EQ(left.tracks.front().block, "B1");
    EXPECT_EQ(left.delays, (std::vector<EntranceDelay>{{TrainId(0), minutes(10)}}));
    expectKeptByFiles(revision.scenario);
}

}  // namespace turnback::test
