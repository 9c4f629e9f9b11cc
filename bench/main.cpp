#include <thread>

#include <CLI/CLI.hpp>
#include <fmt/core.h>

#include "bench/bench.h"

int main(int argc, char** argv) try {
    using namespace turnback::bench;
    const std::vector<std::pair<std::string, void (*)(const Options&)>> parts{
        {"assignment", measureAssignment}, {"rescoring", measureRescoring}, {"knowledge", measureKnowledge},
        {"search", measureSearch},         {"quality", measureQuality},     {"threads", measureThreads},
        {"national", measureNational},     {"growth", measureGrowth},       {"models", measurePassengerModels},
        {"stock", measureStock},           {"exact", measureExact},         {"micro", measureMicro},
        {"displib", measureDisplib},       {"concepts", measureConcepts},
#ifdef TURNBACK_WINDOW
        {"window", measureWindow},
#endif
    };
    Options options;
    std::vector<std::string> only;
    CLI::App app("Turnback's benchmark. It prints Markdown tables.");
    app.add_option("DATA", options.data, "A folder with the real feeds");
    app.add_option("--only", only, "These parts")->delimiter(',')->check(CLI::IsMember(parts));
    std::vector<std::string> cases(kAllCases.begin(), kAllCases.end());
    cases.insert(cases.end(), {"Randstad", "six-stations"});
    app.add_option("--cases", options.cases, "These cases")->delimiter(',')->check(CLI::IsMember(cases));
    app.add_option("--seeds", options.seeds, "For the searches' quality")
        ->check(CLI::Range(1, 100))
        ->capture_default_str();
    CLI11_PARSE(app, argc, argv)
    fmt::print("Turnback {}, {} cores\n", TURNBACK_VERSION, std::thread::hardware_concurrency());
    for (const auto& [name, measure] : parts) {
        if (only.empty() || std::ranges::count(only, name) > 0) measure(options);
    }
    return 0;
} catch (const std::exception& error) {
    fmt::print(stderr, "error: {}\n", error.what());
    return 2;
}
