#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <string>

#include "engine/model/situation.h"

namespace turnback::test {

/// File names and their content.
using Files = std::map<std::string, std::string>;

/// A fresh temporary folder with the given files, which is deleted with this object.
class TempFolder {
public:
    explicit TempFolder(const Files& files = {});
    TempFolder(const TempFolder&) = delete;
    TempFolder& operator=(const TempFolder&) = delete;
    ~TempFolder();

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    std::string operator/(const std::string& name) const { return path_ / name; }

private:
    std::filesystem::path path_;
};

std::filesystem::path sourceFile(const std::string& relativePath);
std::filesystem::path realData(const std::string& relativePath);

/// The files of a line A–B–C–D with 10 minutes a link and a loop B–X–C. B–C is blocked from 07:05 to 08:00. Trains E1,
/// E2 and E3 leave A at 07:00, 07:30 and 08:00, and W1 and W2 leave D at 07:00 and 07:45. Each entry of `changes` adds
/// a file or replaces a whole one.
Files smallRailway(Files changes = {});

inline constexpr StationId kA(0), kB(1), kC(2), kD(3), kX(4);
inline constexpr LinkId kAtoB(0), kBtoC(1), kCtoD(2);
inline constexpr TrainId kE1(0), kW1(3);

/// `smallRailway` with a fleet: the short units s1 to s3, the long unit l1, and a reserve at D. E1 runs with s1 and s2;
/// at D, s2 is uncoupled and s1 goes on as W2.
Files smallRailwayWithFleet(Files changes = {});

/// The files of a line A–B–C with 10 minutes a link, which two sets work every half hour: E1 to E6 leave A, and W1 to
/// W6 leave C, from 07:00 on. B has two platforms. It is 06:30, and nothing is disrupted.
Files shuttleLine(Files changes = {});

/// The files of a line A–B–C–D–E–F with 5 minutes a link and a loop C–Y–D. From 06:00 to 10:40 the local L leaves each
/// end every 20 minutes. From 06:10 the express X, which passes B, does so every 40. A train is named by its
/// line, its direction and its departure, as LE720 and XW730 are. Turning takes 5 minutes, and C–D is blocked from
/// 07:05 to 09:00.
Files twoLines(Files changes = {});

/// The five trips of Kroon et al. (2015), figure 2, with these demand rows; by default the two groups of section 5.2.
Files kroonFigure2(const std::string& demand = "O,D,10:30,100\nO,D,10:35,100\n");

/// Writes the files to a temporary folder and reads them with the product's own reader.
Scenario readScenario(const Files& files);
/// Reads a plan from CSV rows without headers. `trains` has the columns
/// `train,original,formed_from,capacity,line,mode`, and `calls` has
/// `train,station,arrival,departure,planned_call,stop,track`.
Plan readPlan(const Scenario& scenario, const std::string& trains, const std::string& calls);

/// Reads orders from CSV rows without a header, in the columns `order,line,station,minutes,count,to,train,via,stops`.
/// Empty cells at the end of a row may be left out.
detail::Concept conceptIn(const Scenario& scenario, const std::string& rows);

/// The message of the `InputError` that the action throws, or "no error".
std::string errorOf(const std::function<void()>& action);

Time at(const char* clock);
/// Returns a train's calls as "A 07:00, B 07:10-07:11, (X 07:21), C 07:31", with passes in brackets, or "cancelled" if
/// no such train runs.
std::string timesOf(const Situation& situation, const Plan& plan, const std::string& train);
/// Returns a line for each conflict, such as "headway: E2 is …".
std::string conflictsOf(const Situation& situation, const Plan& plan);
/// The same for the breaches of rules 8 to 10.
std::string breachesOf(const Situation& situation, const Plan& plan);
/// Returns a line for each order, such as "Turn all trains at Cully".
std::string sentencesOf(const Situation& situation, const detail::Concept& orders);
/// Returns a line for each measure, such as "07:10 Turn …".
std::string wordsOf(const Situation& situation, const Plan& plan);

}  // namespace turnback::test
