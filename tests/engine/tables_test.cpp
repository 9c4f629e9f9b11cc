#include <regex>

#include <gmock/gmock.h>

#include "engine/base/files.h"
#include "engine/base/random.h"
#include "engine/formats/scenario_folder.h"
#include "engine/formats/table/csv_reader.h"
#include "engine/formats/table/spellings.h"
#include "tests/support/random_scenario.h"
#include "tests/support/zip_writer.h"

namespace turnback::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

constexpr std::array kTables{"stations.csv", "links.csv", "trains.csv", "calls.csv", "demand.csv", "disruptions.csv"};

std::string secondLineOf(const std::string& bytes) {
    CsvReader csv("x.csv", bytes);
    csv.next();
    return std::string(csv.text({"", 0}));
}

/// The first number under "n", as a measure or as a count.
double numberIn(const std::string& table, bool isCount) {
    CsvReader csv("x.csv", table);
    csv.next();
    return isCount ? csv.requiredCount(csv.column("n"), 1e9) : csv.requiredNumber(csv.column("n"), -1e9, 1e9);
}

std::string inUtf16(const std::string& ascii) {
    std::string bytes = "\xFF\xFE";
    for (const char letter : ascii) bytes += {letter, '\0'};
    return bytes;
}

/// As some spreadsheet or some typist might have saved it.
std::string resaved(std::string table, Random& random) {
    const auto perhaps = [&](const char* pattern, const std::string& replacement) {
        if (random.chance(0.5)) table = std::regex_replace(table, std::regex(pattern), replacement);
    };
    const std::string separator = random.pick(std::vector<std::string>{",", ";", "\t"});
    std::ranges::replace(table, ',', separator.front());
    if (separator == ";") perhaps(R"((\d)\.(\d))", "$1,$2");
    perhaps(R"(([,;\t]\d\d):(\d\d)(?=[,;\t\n]))", "$1h$2");
    if (random.chance(0.5)) {
        for (char& letter : std::span(table).first(table.find('\n'))) letter = static_cast<char>(std::toupper(letter));
    }
    perhaps(separator.c_str(), " " + separator + " ");
    perhaps("\n", "\n" + separator + separator + "\n");
    if (random.chance(0.5)) table.insert(0, "\"Our\" railway as of May\n\n");
    perhaps("\n", "\r\n");
    return random.chance(0.3) ? inUtf16(table) : table;
}

}  // namespace

TEST(TableProperty, AResavedScenarioReadsTheSame) {
    for (std::uint64_t seed = 1; seed <= 12; ++seed) {
        const TempFolder folder;
        writeScenarioFolder(folder.path(), randomRailway(seed));
        // The names are made to be awkward, and would not survive so rough a rewriting.
        writeFile(folder / "stations.csv",
                  std::regex_replace(readFile(folder / "stations.csv"), std::regex("\".*\""), "Halt"));
        const Scenario scenario = readScenarioFolder(folder.path());
        Random random(seed);
        for (const char* table : kTables) writeFile(folder / table, resaved(readFile(folder / table), random));
        ASSERT_EQ(readScenarioFolder(folder.path()), scenario) << seed;
    }
}

TEST(Table, OtherEncodingsGiveTheSameText) {
    EXPECT_EQ(secondLineOf("name\nZ\xFCrich\n"), "Zürich");
    EXPECT_EQ(secondLineOf(inUtf16("name\nBern\n")), "Bern");
    EXPECT_EQ(secondLineOf("name\n\xCC\xEE\xF1\xEA\xE2\xE0 \xEF\xE0\xF1\xF1\xE0\xE6\xE8\xF0\xF1\xEA\xE0\xFF\n"),
              "Москва пассажирская");
    EXPECT_THAT(errorOf([] { secondLineOf("name\nZürich\nGen\xE8ve\n"); }),
                HasSubstr("x.csv:3: the file is UTF-8, but this line is not"));
    EXPECT_THAT(errorOf([] { secondLineOf("name\nGen\xE8ve\nZürich\nKöniz\nŁódź\n"); }),
                HasSubstr("x.csv:2: the file is UTF-8, but this line is not"));
    EXPECT_THAT(errorOf([] { secondLineOf("\xD0\xCF\x11\xE0"); }), HasSubstr("old or locked Excel file"));
}

TEST(Table, NumbersTakeEitherMarkUnlessTheyCouldMeanTwoThings) {
    EXPECT_EQ(numberIn("n;x\n2,5;", false), 2.5);
    EXPECT_EQ(numberIn("n;x\n1.234,5;", false), 1234.5);
    EXPECT_EQ(numberIn("n;x\n1'234.5;", false), 1234.5);
    EXPECT_EQ(numberIn("n;x\n1 234;", true), 1234);
    EXPECT_EQ(numberIn("n,x\n1.234,", true), 1.234);
    EXPECT_EQ(numberIn("n,x\n\"1,234\",", true), 1234);
    EXPECT_EQ(numberIn("n;x\n1.234;0,5", true), 1234);
    EXPECT_EQ(numberIn("n,x\n\"1,234\",\"0,5\"", true), 1.234);
    EXPECT_THAT(errorOf([] { numberIn("n;x\n2,125;7.30", true); }), HasSubstr("That may be 2.125 or 2125"));
    EXPECT_THAT(errorOf([] { numberIn("n;x\n1.234;7", true); }), HasSubstr("That may be 1.234 or 1234"));
    EXPECT_THAT(errorOf([] { numberIn("n,x\n\"1,234\",7", false); }), HasSubstr("That may be 1.234 or 1234"));
    EXPECT_THAT(errorOf([] { numberIn("n;x\n1,2,3;7", false); }), HasSubstr("Give a number"));
}

TEST(Table, TimesAndDatesHaveManySpellings) {
    for (const char* text : {"19:30", "19.30", "19h30", "1930", "19:30:00.000", "7:30 PM", "7.30pm", "19:30 Uhr"})
        EXPECT_EQ(spelling::timeIn(text), at("19:30")) << text;
    EXPECT_EQ(spelling::timeIn("12:05 am"), at("0:05"));
    EXPECT_EQ(spelling::timeIn("12 pm"), at("12:00"));
    for (const char* text : {"7", "7.5", "0.3125", "19:30 pm", "7:60", "-7:30", "h"})
        EXPECT_EQ(spelling::timeIn(text), std::nullopt) << text;
    for (const char* text : {"2024-03-31", "20240331", "2024/3/31", "31.3.2024", "31/03/2024", "3/31/2024"})
        EXPECT_EQ(spelling::dateIn(text), (Date{2024, 3, 31})) << text;
    EXPECT_EQ(spelling::dateIn("3.4.2024"), (Date{2024, 4, 3}));
    EXPECT_EQ(spelling::dateIn("3/4/2024"), std::nullopt);
}

TEST(Table, AWorkbookReadsAsItsSheetShows) {
    CsvReader csv(
        "x.xlsx",
        zipped(
            {{"xl/workbook.xml",
              R"(<workbook><sheets><sheet state="hidden" r:id="h"/><sheet r:id="a"/></sheets></workbook>)"},
             {"xl/_rels/workbook.xml.rels",
              R"(<Relationships><Relationship Id="a" Target="s.xml"/><Relationship Id="h" Target="h.xml"/></Relationships>)"},
             {"xl/sharedStrings.xml", R"(<sst><si><t>a</t></si><si><r><t>x, </t></r><r><t>"y"</t></r></si></sst>)"},
             {"xl/styles.xml",
              R"(<styleSheet><cellXfs><xf/><xf numFmtId="20"/><xf numFmtId="14"/></cellXfs></styleSheet>)"},
             {"xl/h.xml", "<worksheet><sheetData><row><c><v>9</v></c></row></sheetData></worksheet>"},
             {"xl/s.xml", R"(<worksheet><sheetData><row r="1"><c r="F1" t="s"><v>0</v></c></row><row r="4">
                    <c t="s"><v>1</v></c><c r="C4" s="1"><v>1.0520833333333333</v></c><c s="2"><v>45382</v></c>
                    <c><f>0.1+0.2</f><v>0.30000000000000004</v></c><c><v>0.25</v></c></row></sheetData></worksheet>)"}}));
    ASSERT_TRUE(csv.next());
    EXPECT_EQ(csv.line(), 4U);
    std::string cells;
    for (std::size_t index = 0; index < csv.columnCount(); ++index) cells += std::string(csv.text({"", index})) + "|";
    EXPECT_EQ(cells, "x, \"y\"||25:15|2024-03-31|0.3|0.2500|");
    EXPECT_THAT(errorOf([] { secondLineOf(zipped({{"content.xml", "<a/>"}})); }), HasSubstr("no xlsx workbook"));
}

TEST(Table, AZipThatUnpacksOutOfAllProportionIsRefused) {
    const std::string bomb = zipped({{"xl/workbook.xml", std::string(std::size_t{65} << 20U, ' ')}});
    EXPECT_THAT(errorOf([&] { secondLineOf(bomb); }), HasSubstr("it unzips to more than 64 MB"));
    EXPECT_THAT(errorOf([] { secondLineOf(std::string(40'000, ',')); }), HasSubstr("more than 30,000 columns"));
}

TEST(ScenarioFolder, AllFaultsComeTogetherWithoutTheirEchoes) {
    const std::string faults = errorOf([] {
        readScenario(smallRailway({{"stations.csv", "station,yard\nA,perhaps\nB\nC\nD\nX\n"},
                                   {"demand.csv", "origin,destination,time,passengers\nA,Q,7:00,1\na,d,noon,1\n"},
                                   {"settings.toml", "buses = 2.5\nbusses = 1"}}));
    });
    EXPECT_THAT(faults,
                AllOf(HasSubstr("stations.csv:2: yard"), HasSubstr("demand.csv:2: destination"),
                      HasSubstr("demand.csv:3: time"), HasSubstr("settings.toml:1"), HasSubstr("settings.toml:2")));
    EXPECT_EQ(std::ranges::count(faults, '\n'), 4);
}

}  // namespace turnback::test
