#include "engine/base/files.h"
#include "tests/app/commands_fixture.h"

namespace turnback::test {

using testing::HasSubstr;

TEST_F(Commands, MicroGivesThePapersTotalsAndTakesDelaysAndOrders) {
    const std::string sample = sourceFile("samples/four-stations");
    for (const auto& [method, total] : {std::pair("h1", 442), {"h2", 446}, {"h3", 350}, {"exact", 350}}) {
        ASSERT_EQ(run({"micro", sample, "--method", method, "--json"}), 0) << errors.str();
        EXPECT_EQ(json()["total_travel_minutes"], total) << method;
        EXPECT_EQ(json()["lower_bound_minutes"], 350) << method;
    }
    ASSERT_EQ(run({"micro", "--delay", "T2", "0", sample, "--method", "h2", "--json"}), 0) << errors.str();
    EXPECT_EQ(json()["total_travel_minutes"], 346);
    ASSERT_EQ(
        run({"micro", sample, "--method", "h2,h3", "--order", "T2", "T3", "C", "--out", folder / "out", "--json"}), 0);
    EXPECT_EQ(json()["methods"].size(), 2);
    EXPECT_EQ(json()["total_travel_minutes"], 442);
    EXPECT_THAT(readFile(folder / "out/blocking_times.csv"), HasSubstr("T2,AB,00:11,00:23,00:25\n"));
    EXPECT_THAT(readFile(folder / "out/paths.csv"), HasSubstr("A,D,00:11,7,00:57,00:48,Local T2\n"));
    ASSERT_EQ(run({"micro", sample, "--draws", "3", "--weibull", "1,5,-1", "--out", folder / "out", "--json"}), 0);
    EXPECT_EQ(json()["draws"], 3);
    EXPECT_LE(json()["lower_bound_minutes"], json()["total_travel_minutes"]);
    EXPECT_THAT(readFile(folder / "out/draws.csv"), HasSubstr("\n3,"));
}

TEST_F(Commands, MicroChecksAPlanAndSaysWhatItCannotDo) {
    EXPECT_EQ(run({"micro", scenario, "--check", "--corridor", "A,D"}), 0) << out.str();
    EXPECT_THAT(out.str(), HasSubstr("All blocks are generated"));
    ASSERT_EQ(run({"resolve", scenario, "--out", folder / "queue"}), 0);
    EXPECT_EQ(run({"micro", scenario, "--plan", folder / "queue", "--check"}), 0) << out.str();
    writeFile(folder / "blocks/sections.csv", "block,setup_seconds\nslow,1500\n");
    writeFile(folder / "blocks/routes.csv", "from,to,blocks\nA,B,slow\n");
    EXPECT_EQ(run({"micro", scenario, "--check"}), 1);
    EXPECT_THAT(out.str(), HasSubstr("07:30    R E2 needs slow between Aber and Brig while R E1 blocks it, for 5 min"));
    for (const auto& [arguments, cause] : std::vector<std::pair<std::vector<std::string>, std::string>>{
             {{"--corridor", "A"}, "two stations"},
             {{"--corridor", "A,Z"}, "no station \"Z\""},
             {{"--corridor", "A,C,A"}, "twice"},
             {{"--from", "12:00"}, "No train runs"},
             {{"--from", "8:00", "--until", "7:00"}, "does not end after"},
             {{"--delay", "E9", "1"}, "no train \"E9\""},
             {{"--delay", "E1", "nan"}, "out of range"},
             {{"--weibull", "0,1,1"}, "three parameters"},
             {{"--order", "E1", "E1", "A"}, "No other train"},
             {{"--order", "E1", "E2", "A", "--order", "E2", "E1", "A"}, "forced orders"}}) {
        std::vector<std::string> line{"micro", scenario};
        line.insert(line.end(), arguments.begin(), arguments.end());
        EXPECT_EQ(run(line), 2) << cause;
        EXPECT_THAT(errors.str(), HasSubstr(cause));
    }
}

TEST_F(Commands, DispatchWritesASolutionOrNone) {
    const std::string train = R"([{"start_ub": 0, "successors": [1]},
        {"min_duration": 5, "resources": [{"resource": "r", "release_time": 2}], "successors": [2]}, {"successors": []}])";
    writeFile(folder / "p.json", R"({"trains": [)" + train + "," + train + R"(], "objective": [
        {"type": "op_delay", "train": 0, "operation": 2, "threshold": 5, "coeff": 1},
        {"type": "op_delay", "train": 1, "operation": 2, "threshold": 6, "increment": 9}]})");
    ASSERT_EQ(run({"dispatch", folder / "p.json", "--out", folder / "s.json", "--iterations", "200"}), 0)
        << errors.str();
    const nlohmann::json solution = nlohmann::json::parse(readFile(folder / "s.json"));
    EXPECT_EQ(solution["objective_value"], 7);
    EXPECT_EQ(solution["events"].back(), nlohmann::json({{"time", 12}, {"train", 0}, {"operation", 2}}));
    EXPECT_EQ(run({"dispatch", folder / "p.json", "--out", folder / "p.json"}), 2);

    const std::string parked = R"([{"resources": [{"resource": "r"}], "successors": []}])";
    writeFile(folder / "p.json", R"({"trains": [)" + parked + "," + parked + "]}");
    EXPECT_EQ(run({"dispatch", folder / "p.json", "--out", folder / "none.json", "--iterations", "50"}), 1);
    EXPECT_FALSE(std::filesystem::exists(folder / "none.json"));
}

}  // namespace turnback::test
