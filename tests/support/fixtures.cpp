#include "tests/support/fixtures.h"

#include <cstdlib>
#include <sstream>

#include "engine/base/files.h"
#include "engine/base/input_error.h"
#include "engine/dispatch/wording.h"
#include "engine/formats/order_table.h"
#include "engine/formats/scenario_folder.h"
#include "engine/formats/train_tables.h"
#include "engine/orders/sentences.h"
#include "engine/rules/check.h"

namespace turnback::test {

namespace fs = std::filesystem;

TempFolder::TempFolder(const Files& files) {
    std::string pattern = fs::temp_directory_path() / "turnback-test-XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("no temporary folder");
    path_ = pattern;
    for (const auto& [name, content] : files) writeFile(path_ / name, content);
}

TempFolder::~TempFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

fs::path sourceFile(const std::string& relativePath) {
    return fs::path(TURNBACK_SOURCE) / relativePath;
}

fs::path realData(const std::string& relativePath) {
    return fs::path(TURNBACK_DATA) / relativePath;
}

Files smallRailway(Files changes) {
    changes.merge(Files{
        {"stations.csv",
         "station,name,lat,lon\nA,Aber,47,8.0\nB,Brig,47,8.1\nC,Cully,47,8.2\nD,Disen,47,8.3\nX,Exen,47.06,8.15\n"},
        {"links.csv", "from,to,km,minutes,tracks\nA,B,10,10,2\nB,C,10,10,2\nC,D,10,10,2\nB,X,8,9,1\nX,C,8,9,1\n"},
        {"trains.csv", "train,line,capacity\nE1,R,100\nE2,R,100\nE3,R,100\nW1,R,150\nW2,R,100\n"},
        {"calls.csv",
         "train,station,arrival,departure\n"
         "E1,A,,7:00\nE1,B,7:10,7:12\nE1,C,7:22,7:24\nE1,D,7:34,\n"
         "E2,A,,7:30\nE2,B,7:40,7:42\nE2,C,7:52,7:54\nE2,D,8:04,\n"
         "E3,A,,8:00\nE3,B,8:10,8:12\nE3,C,8:22,8:24\nE3,D,8:34,\n"
         "W1,D,,7:00\nW1,C,7:10,7:12\nW1,B,7:22,7:24\nW1,A,7:34,\n"
         "W2,D,,7:45\nW2,C,7:55,7:57\nW2,B,8:07,8:09\nW2,A,8:19,\n"},
        {"demand.csv",
         "origin,destination,time,passengers\nA,D,7:00,80\nC,D,7:20,60\nB,A,7:25,50\nB,C,7:40,70\nD,A,7:45,40\n"},
        {"disruptions.csv", "from,to,start,end\nB,C,7:05,8:00\n"},
    });
    return changes;
}

Files smallRailwayWithFleet(Files changes) {
    changes.merge(Files{
        {"fleet/types.csv", "type,capacity,seats,length,family\nS,100,60,2,F\nL,150,,3,F\n"},
        {"fleet/shunting.csv", "station,couples,uncouples\nD,front,rear\n"},
        {"fleet/depots.csv", "station,type,reserve\nD,S,1\n"},
        {"fleet/connections.csv", "train,next\nE1,W2\nW1,E3\n"},
        {"fleet/circulation.csv",
         "unit,type,depot,train,from_call,to_call,position\ns1,S,A,E1,1,4,2\ns1,S,A,W2,1,4,1\ns2,S,A,E1,1,4,1\n"
         "s3,S,A,E2,1,4,1\nl1,L,D,W1,1,4,1\nl1,L,D,E3,1,4,1\nspare,S,D,,,,\n"},
    });
    return smallRailway(std::move(changes));
}

Files shuttleLine(Files changes) {
    std::string trains = "train,line,capacity\n";
    std::string calls = "train,station,arrival,departure\n";
    for (const auto& [direction, route] : {std::pair("E", "ABC"), {"W", "CBA"}}) {
        for (int number = 1; number <= 6; ++number) {
            const std::string name = direction + std::to_string(number);
            const auto after = [&](int count) { return formatTime(timeOfDay(6, 30 * (number + 1) + count)); };
            trains += name + ",R,100\n";
            calls += name + "," + route[0] + ",," + after(0) + "\n" + name + ",B," + after(10) + "," + after(11) +
                     "\n" + name + "," + route[2] + "," + after(21) + ",\n";
        }
    }
    changes.merge(Files{{"stations.csv", "station,platforms\nA,\nB,2\nC,\n"},
                        {"links.csv", "from,to,km,minutes\nA,B,10,10\nB,C,10,10\n"},
                        {"trains.csv", trains},
                        {"calls.csv", calls},
                        {"demand.csv", "origin,destination,time,passengers\nA,C,7:30,50\nA,B,8:00,50\nC,A,8:30,50\n"},
                        {"settings.toml", "now = \"6:30\"\n"}});
    return changes;
}

Files twoLines(Files changes) {
    std::string trains = "train,line,capacity\n";
    std::string calls = "train,station,arrival,departure,stop\n";
    const auto add = [&](const std::string& line, const std::string& route, int minute) {
        const std::string name =
            line + (route.front() == 'A' ? "E" : "W") + std::to_string(600 + minute / 60 * 100 + minute % 60);
        trains += name + "," + line + ",300\n";
        for (const char station : route) {
            const bool stops = line == "L" || station != 'B';
            const int arrival = minute;
            minute += stops && station != route.front() && station != route.back() ? 1 : 0;
            calls += name + "," + station + "," + formatTime(timeOfDay(6, arrival)) + "," +
                     formatTime(timeOfDay(6, minute)) + (stops ? ",1\n" : ",0\n");
            minute += 5;
        }
    };
    for (const char* route : {"ABCDEF", "FEDCBA"}) {
        for (int minute = 0; minute <= 280; minute += 20) add("L", route, minute);
        for (int minute = 10; minute <= 280; minute += 40) add("X", route, minute);
    }
    std::string demand = "origin,destination,time,passengers\n";
    for (int minute = 60; minute <= 200; minute += 20) {
        for (const char* trip : {"A,C,", "B,C,", "C,A,", "D,F,", "F,D,", "E,D,", "A,F,", "F,A,", "C,D,", "D,C,"})
            demand += trip + formatTime(timeOfDay(6, minute)) + ",30\n";
    }
    changes.merge(
        Files{{"stations.csv",
               "station,name,lat,lon\nA,Aber,47,8.0\nB,Brig,47,8.1\nC,Cully,47,8.2\nD,Disen,47,8.3\nE,Egg,47,8.4\n"
               "F,Frick,47,8.5\nY,Yens,47.06,8.25\n"},
              {"links.csv", "from,to,km,minutes\nA,B,6,5\nB,C,6,5\nC,D,6,5\nD,E,6,5\nE,F,6,5\nC,Y,9,8\nY,D,9,8\n"},
              {"trains.csv", trains},
              {"calls.csv", calls},
              {"demand.csv", demand},
              {"settings.toml", "turn_minutes = 5\nheadway_minutes = 2\n"},
              {"disruptions.csv", "from,to,start,end\nC,D,7:05,9:00\n"}});
    return changes;
}

Files kroonFigure2(const std::string& demand) {
    return {{"stations.csv", "station\nO\nD\n"},
            {"links.csv", "from,to,km,minutes,tracks\nO,D,40,20,4\n"},
            {"trains.csv", "train,line,capacity\nt1,L,100\nt2,L,100\nt3,L,100\nt4,L,100\nt5,L,100\n"},
            {"calls.csv",
             "train,station,arrival,departure\nt1,O,,10:00\nt1,D,10:30,\nt2,O,,10:30\nt2,D,11:00,\n"
             "t3,O,,10:35\nt3,D,10:55,\nt4,O,,11:00\nt4,D,11:30,\nt5,O,,11:10\nt5,D,11:30,\n"},
            {"demand.csv", "origin,destination,time,passengers\n" + demand}};
}

Scenario readScenario(const Files& files) {
    return readScenarioFolder(TempFolder(files).path());
}

Plan readPlan(const Scenario& scenario, const std::string& trains, const std::string& calls) {
    const TempFolder folder({{"trains.csv", "train,original,formed_from,capacity,line,mode\n" + trains},
                             {"calls.csv", "train,station,arrival,departure,planned_call,stop,track\n" + calls}});
    return readPlanFolder(folder.path(), scenario);
}

detail::Concept conceptIn(const Scenario& scenario, const std::string& rows) {
    constexpr std::size_t kCommas = 8;
    std::string table = "order,line,station,minutes,count,to,train,via,stops\n";
    std::istringstream lines(rows);
    for (std::string row; std::getline(lines, row);)
        table += row + std::string(kCommas - static_cast<std::size_t>(std::ranges::count(row, ',')), ',') + "\n";
    return detail::readOrders(CsvReader("orders.csv", table), scenario);
}

std::string errorOf(const std::function<void()>& action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    return "no error";
}

Time at(const char* clock) {
    return parseTime(clock).value();
}

std::string timesOf(const Situation& situation, const Plan& plan, const std::string& train) {
    const Train* running = situation.findRunning(plan, train);
    if (running == nullptr) return "cancelled";
    std::string text;
    for (const Call& call : running->calls) {
        std::string entry = situation.network()[call.station].code + " " + formatTime(call.arrival);
        if (call.departure != call.arrival) entry += "-" + formatTime(call.departure);
        text += (text.empty() ? "" : ", ") + (call.stop ? entry : "(" + entry + ")");
    }
    return text;
}

namespace {

std::string linesOf(const Conflicts& conflicts) {
    std::string text;
    for (const Conflict& conflict : conflicts) text += std::string(nameOf(conflict.rule)) + ": " + conflict.text + "\n";
    return text;
}

}  // namespace

std::string conflictsOf(const Situation& situation, const Plan& plan) {
    return linesOf(checkPlan(situation, plan));
}

std::string breachesOf(const Situation& situation, const Plan& plan) {
    return linesOf(checkRunnable(situation, plan));
}

std::string sentencesOf(const Situation& situation, const detail::Concept& orders) {
    std::string text;
    for (const detail::Order& order : orders.orders) text += detail::sentenceOf(situation, orders, order) + "\n";
    return text;
}

std::string wordsOf(const Situation& situation, const Plan& plan) {
    std::string text;
    for (const Measure& measure : measuresOf(situation, plan))
        text += formatTime(measure.time) + " " + measure.text + "\n";
    return text;
}

}  // namespace turnback::test
