#include <csignal>

#include <gmock/gmock.h>
#include <sqlite3.h>
#include <sys/resource.h>

#include "engine/base/files.h"
#include "engine/store/project_file.h"
#include "tests/support/fixtures.h"
#include "tests/support/random_scenario.h"

namespace turnback::test {
namespace {

using testing::HasSubstr;

void tamper(const std::string& file, const std::string& sql) {
    sqlite3* database = nullptr;
    ASSERT_EQ(sqlite3_open(file.c_str(), &database), SQLITE_OK);
    EXPECT_EQ(sqlite3_exec(database, sql.c_str(), nullptr, nullptr, nullptr), SQLITE_OK) << sql;
    sqlite3_close(database);
}

Project solvedProject(std::uint64_t seed) {
    Project project{randomRailway(seed)};
    project.scenario.name = "'); DROP TABLE plan; --";
    project.scenario.settings.priorityRule = kPriorityRules.at(seed % 5);
    project.scenario.settings.foresight = seed % 3 == 0;
    for (Disruption& disruption : project.scenario.disruptions) {
        if (seed % 4 == 0) disruption.latestEnd = disruption.end + minutes(45);
    }
    project.scenario.feed.serviceDate = Date{2024, 5, 6};
    project.scenario.feed.trips[TrainId(1)] = {
        "trip", "route", std::vector<FeedStop>(project.scenario.trains[TrainId(1)].calls.size(), {"stop", 4})};
    const Situation first(project.scenario);
    const SearchOptions options{.scope = Scope::All, .seed = ~seed, .iterations = 40};
    project.runs.push_back(recordRun(first, options, search(first, options)));
    const Situation later(project.scenario, project.runs[0].result.front.front()->plan, first.now() + minutes(5));
    project.runs.push_back(recordRun(later, {.preset = Preset::Thesis, .seconds = 0.5, .isLawfulEnough = true},
                                     search(later, {.iterations = 0})));
    const Plan& found = later.inForce();
    project.desk = {{{"<b>A</b>", "Two\nlines", true, std::make_shared<Plan>(found), {"b", "a"}, true, 2}},
                    {{1.5, std::nullopt, 9}},
                    true,
                    {},
                    {MeasureKind::Bus, MeasureKind::ExtraStop},
                    {{.kind = detail::Order::Kind::Wait, .span = minutes(10)}}};
    project.desk.log.push_back({at("7:05"), "2026-03-31T07:30:00Z", 2, "Issued\n1. Wait."});
    for (const Train& train : found.trains) project.desk.locks.push_back(lockTrain(first, found, train.name).value());
    project.inForce = planInForceOf(later);
    project.training.incidents = {
        {"7", Date{2024, 1, 2}, at("7:00"), at("25:00"), "snow",
         project.training.exercises.emplace_back(randomExercise(project.scenario, seed)).incidents[0].links, 1, true,
         false}};
    project.training.exercises[0].references = {{"Concept", found}};
    project.training.exercises[0].attempts = {{"Kim 1", {std::nullopt, found}}};
    project.training.exercises[0].unfinished.push_back({"Kim 2", {found}});
    return project;
}

}  // namespace

TEST(StoreProperty, SaveThenOpenLosesNothing) {
    const TempFolder folder;
    for (std::uint64_t seed = 1; seed <= 25; ++seed) {
        Project project = solvedProject(seed);
        if (seed % 2 == 0) project.replaceDemand({});
        saveProject(folder / "p.turnback", project);
        ASSERT_EQ(loadProject(folder / "p.turnback"), project) << seed;
        EXPECT_EQ(project.runs[0].outdated, seed % 2 == 0);
    }
}

// The file was saved by the first release. It must never be written again.
TEST(Store, AProjectOfFormat1OpensWhole) {
    const TempFolder folder({{"old.turnback", readFile(sourceFile("tests/data/format-1.turnback"))}});
    const Project project = loadProject(folder / "old.turnback");
    const Scenario expected = readScenario(
        smallRailway({{"settings.toml", "name = 'Small railway'\nnote = 'Made up for tests.'\nbuses = 3"}}));
    EXPECT_EQ(project.scenario, expected);

    const Situation situation = situationOf(project.scenario, project.runs.at(0));
    EXPECT_TRUE(situation.settings().foresight) << "its figures are those of the model that made them";
    const PriorityList passengers(situation.scenario(), 1);
    ASSERT_EQ(project.runs.at(0).result.front.size(), 8U);
    for (const auto& found : project.runs[0].result.front)
        EXPECT_EQ(Evaluator(situation, passengers).score(found->plan), found->score);

    const KeptPlan& kept = project.desk.plans.at(0);
    EXPECT_EQ(std::tie(kept.name, kept.note, kept.pinned, kept.edited.at(0)),
              std::tuple("Queue", "Everything waits", true, "E2"));
    EXPECT_EQ(timesOf(situation, *kept.plan, "E2"), "A 07:30, B 07:40-08:03, C 08:13-08:14, D 08:24");
    EXPECT_EQ(project.desk.locks.at(0).trains.at(0), *kept.plan->find("E2"));
    EXPECT_EQ(project.desk.guidance().limits[Objective::Deviation], 5000);
    EXPECT_EQ(project.desk.forbidden, std::set{MeasureKind::Bus});
}

// Likewise, by the first release that had format 2.
TEST(Store, AProjectOfFormat2OpensWhole) {
    const TempFolder folder({{"old.turnback", readFile(sourceFile("tests/data/format-2.turnback"))}});
    const Project project = loadProject(folder / "old.turnback");
    EXPECT_EQ(project.scenario.settings.priorityRule, PriorityRule::Longest);
    EXPECT_EQ(project.inForce->until, at("7:30"));
    EXPECT_EQ(project.runs.at(0).inForce, project.inForce->plan);
    EXPECT_EQ(project.training.incidents.at(0),
              (Incident{"7", Date{2024, 1, 2}, at("7:05"), at("8:00"), "snow", {LinkId(1)}, 0, false, true}));
    const Exercise& exercise = project.training.exercises.at(0);
    EXPECT_EQ(exercise.incidents.at(0).forecasts.at(0), (Forecast{at("7:10"), at("7:45")}));
    EXPECT_EQ(exercise.references.at(0).plan, project.inForce->plan);
    EXPECT_EQ(exercise.attempts.at(0).decisions.size(), 3U);
    EXPECT_EQ(project.runs[0].result.quality.at(0), (Quality{0.5, 0.25}));
    EXPECT_EQ(project.runs[0].result.operators.at(0).weight, 1.5);
    const Scenario& other = project.others.at(0).project->scenario;
    EXPECT_EQ(other.network[StationId(0)].toCheck, "its name");
    EXPECT_EQ(other.network[LinkId(1)].toCheck, "its tracks");
    EXPECT_EQ(other.feed.trips[TrainId(0)].stops.at(1), (FeedStop{"b", 2, "on", 1}));
}

TEST(Store, ASaveThatFailsHalfWayLeavesTheFileAsItWas) {
    const TempFolder folder;
    const Project saved = solvedProject(1);
    saveProject(folder / "p.turnback", saved);
    Project unsavable = solvedProject(2);
    unsavable.runs.back().result.seconds = std::nan("");
    EXPECT_NE(errorOf([&] { saveProject(folder / "p.turnback", unsavable); }), "no error");
    EXPECT_EQ(loadProject(folder / "p.turnback"), saved);
}

// The limit on a file's size ends the process where it is reached, or fails the write if that signal is ignored.
TEST(StoreDeathTest, AFullDiskOrAKillWhileSavingLosesNothingSaved) {
    const TempFolder folder;
    const std::string file = folder / "p.turnback";
    const Project saved = solvedProject(1);
    saveProject(file, saved);
    Project larger = saved;
    larger.scenario.demand.resize(40'000, saved.scenario.demand.front());
    const auto saveWithoutRoom = [&](sighandler_t handler) {
        const rlim_t room = std::filesystem::file_size(file) + 100'000;
        const rlimit size{room, room};
        const rlimit core{0, 0};
        if (setrlimit(RLIMIT_FSIZE, &size) != 0 || setrlimit(RLIMIT_CORE, &core) != 0 ||
            std::signal(SIGXFSZ, handler) == SIG_ERR)
            return;
        std::cerr << errorOf([&] { saveProject(file, larger); });
        std::_Exit(0);
    };
    EXPECT_EXIT(saveWithoutRoom(SIG_IGN), testing::ExitedWithCode(0), "the disk is full");
    EXPECT_EQ(loadProject(file), saved);
    EXPECT_EXIT(saveWithoutRoom(SIG_DFL), testing::KilledBySignal(SIGXFSZ), "");
    EXPECT_TRUE(std::filesystem::exists(file + "-journal"));
    EXPECT_EQ(loadProject(file), saved);
}

TEST(Store, OtherFilesAreNeitherOpenedNorOverwritten) {
    const TempFolder folder(Files{{"notes.turnback", "These are somebody's notes, and long enough to be looked at."}});
    tamper(folder / "other.turnback", "CREATE TABLE plan (x)");
    saveProject(folder / "newer.turnback", solvedProject(1));
    tamper(folder / "newer.turnback", "PRAGMA user_version = 99");
    for (const auto& [name, message] : Files{
             {"notes", "not a Turnback project"}, {"other", "not a Turnback project"}, {"newer", "it has format 99"}}) {
        const std::string file = folder / (name + ".turnback");
        const std::string before = readFile(file);
        EXPECT_THAT(errorOf([&] { loadProject(file); }), HasSubstr(message));
        EXPECT_THAT(errorOf([&] { saveProject(file, solvedProject(1)); }), HasSubstr(message));
        EXPECT_EQ(readFile(file), before);
    }
    EXPECT_THAT(errorOf([&] { loadProject(folder / "missing.turnback"); }), HasSubstr("cannot be opened"));
}

TEST(Store, DamageIsReportedNotFollowed) {
    const TempFolder folder;
    const Project project = solvedProject(1);
    for (const char* damage :
         {"UPDATE call SET station = 999", "UPDATE train SET original = 9999", "DELETE FROM link WHERE id = 0",
          "DROP TABLE demand", "UPDATE disruption SET link = -1", "UPDATE call SET arrival = -5",
          "UPDATE call SET planned_call = 77", "DELETE FROM scenario", "UPDATE exercise_link SET link = 99",
          "DELETE FROM incident_link", "UPDATE priority_rule SET code = 'Q'"}) {
        saveProject(folder / "p.turnback", project);
        tamper(folder / "p.turnback", damage);
        EXPECT_THAT(errorOf([&] { loadProject(folder / "p.turnback"); }), HasSubstr("the project is damaged"))
            << damage;
    }
}

}  // namespace turnback::test
