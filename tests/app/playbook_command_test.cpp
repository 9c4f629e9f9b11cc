#include "engine/base/files.h"
#include "engine/store/project_file.h"
#include "tests/app/commands_fixture.h"

namespace turnback::test {

using testing::HasSubstr;

class PlaybookCommand : public Commands {
protected:
    int prepare(const std::string& into, const std::vector<std::string>& further = {}) {
        std::vector<std::string> line{"playbook", scenario, "--out",     folder / into, "--iterations",
                                      "30",       "--at",   "7:00,7:30", "--json"};
        line.insert(line.end(), further.begin(), further.end());
        return run(line);
    }
    [[nodiscard]] std::string tableIn(const std::string& name) const {
        return readFile(folder / (name + "/playbook.csv"));
    }
};

TEST_F(PlaybookCommand, ShardsRunTwiceAndMergedGiveTheSameAsOneRun) {
    ASSERT_EQ(prepare("whole"), 0) << errors.str();
    EXPECT_EQ(json()["solved"], 16);
    EXPECT_EQ(std::ranges::count(tableIn("whole"), '\n'), 17);
    const std::string plan = folder / "whole/cases/2-B-C-0700-120-0";
    EXPECT_EQ(run({"check", scenario, "--plan", plan, "--disruptions", plan + "/disruptions.csv"}), 0) << out.str();

    for (const char* shard : {"3/3", "1/3", "3/3"})
        EXPECT_EQ(prepare("parts", {"--shard", shard, "--threads", "1"}), 0);
    EXPECT_THAT(errors.str(), HasSubstr("5 cases, of which 5 are there already"));
    EXPECT_EQ(prepare("parts", {"--merge"}), 1);
    EXPECT_EQ(json()["missing"], 5);
    EXPECT_THAT(tableIn("parts"), HasSubstr("2-B-C-0700-120-0,B,C,07:00,09:00,0,missing,,"));
    EXPECT_EQ(prepare("parts", {"--shard", "2/3"}), 0);
    EXPECT_EQ(prepare("parts", {"--merge", "--project", folder / "p.turnback"}), 0);
    EXPECT_EQ(tableIn("parts"), tableIn("whole"));
    ASSERT_EQ(prepare("q.turnback"), 0);
    EXPECT_EQ(loadProject(folder / "p.turnback").playbook, loadProject(folder / "q.turnback").playbook);

    std::filesystem::remove_all(folder / "q.playbook");
    EXPECT_EQ(prepare("q.turnback"), 0);
    EXPECT_THAT(errors.str(), HasSubstr("of which 16 are there already"));

    for (const char* source : {"whole", "q.turnback"}) {
        EXPECT_EQ(run({"solve", scenario, "--playbook", folder / source, "--iterations", "0"}), 0);
        EXPECT_THAT(errors.str(), HasSubstr("Fitted from the concept for Brig–Cully blocked 07:00–09:00."));
    }
}

TEST_F(PlaybookCommand, ADamagedOrFailedCaseIsSolvedAgain) {
    ASSERT_EQ(prepare("book"), 0);
    const std::string whole = tableIn("book");
    writeFile(folder / "book/cases/1-A-B-0700-120-0/calls.csv", "train,station,arrival,departure\n");
    writeFile(folder / "book/cases/1-A-B-0730-120-0.0123.part/case.csv", "left by a crash");
    const std::string basis = readFile(folder / "book/basis.csv").substr(std::string("basis,seed\n").size(), 17);
    writeFile(folder / "book/cases/2-B-C-0700-120-0/case.csv",
              "basis,seed,status,message\n" + basis + ",1,failed,Out of memory.\n");
    EXPECT_EQ(prepare("book", {"--merge"}), 1);
    EXPECT_EQ(json()["failures"], nlohmann::json::array({"Brig–Cully blocked 07:00–09:00 has failed. Out of memory."}));
    EXPECT_EQ(prepare("book"), 0);
    EXPECT_THAT(errors.str(), HasSubstr("of which 14 are there already"));
    EXPECT_EQ(tableIn("book"), whole);
}

TEST_F(PlaybookCommand, RefusesWhatWouldMixOrMeansNothing) {
    ASSERT_EQ(prepare("book", {"--link", "A,C", "--blockage", "full"}), 0);
    EXPECT_EQ(json()["cases"], 4);
    for (const auto& [arguments, cause] : std::vector<std::pair<std::vector<std::string>, std::string>>{
             {{"--seed", "2"}, "for seed 1"},
             {{"--shard", "0/2"}, "is no shard"},
             {{"--shard", "3/2"}, "is no shard"},
             {{"--link", "A"}, "no stretch of line"},
             {{"--link", "B,X", "--blockage", "partial"}, "two tracks"},
             {{"--at", "95:30"}, "end after 96:00"},
             {{"--project", folder / "calls.csv"}, "no name for a project"}}) {
        EXPECT_EQ(prepare("book", arguments), 2) << cause;
        EXPECT_THAT(errors.str(), HasSubstr(cause));
    }
    EXPECT_EQ(prepare("."), 2);
    writeFile(folder / "settings.toml", "buses = 1\n");
    EXPECT_EQ(prepare("book"), 2);
    EXPECT_THAT(errors.str(), HasSubstr("another network, timetable, demand or settings"));
}

TEST_F(PlaybookCommand, SlurmScriptsKeepAwkwardNamesAsText) {
    ASSERT_EQ(prepare("it's $HOME", {"--slurm", "99", "--dry-run"}), 0) << errors.str();
    const std::string script = readFile(folder / "it's $HOME/slurm/shards.sh");
    EXPECT_THAT(script, HasSubstr("#SBATCH --array=1-16\n"));
    EXPECT_THAT(
        script,
        HasSubstr(
            R"(/it'\''s $HOME' '--blockage=both' '--seed=1' '--iterations=30' '--at=7:00' '--at=7:30' --shard "$SLURM_ARRAY_TASK_ID/16")"));
    EXPECT_THAT(readFile(folder / "it's $HOME/slurm/merge.sh"), HasSubstr("'--merge'"));
    EXPECT_EQ(run({"playbook", folder / "it's $HOME/slurm/scenario", "--out", folder / "it's $HOME", "--merge"}), 1);
}

}  // namespace turnback::test
