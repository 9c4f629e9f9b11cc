#include <cstdio>

#include <fmt/core.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bench/bench.h"

namespace turnback::bench {

bool isWanted(const Options& options, const std::string& name) {
    return options.cases.empty() || std::ranges::count(options.cases, name) > 0;
}

void inOwnProcess(const std::function<void()>& work) {
    std::fflush(stdout);
    const pid_t child = fork();
    if (child == 0) {
        work();
        std::fflush(stdout);
        std::_Exit(0);
    }
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) < 0 || status != 0) throw std::runtime_error("a measurement failed");
}

double peakMegabytes() {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return static_cast<double>(usage.ru_maxrss) / 1024;
}

void printHeading(std::initializer_list<std::string_view> columns) {
    std::string titles = "|";
    std::string rule = "|";
    for (const std::string_view column : columns) {
        titles += fmt::format(" {} |", column);
        rule += " --- |";
    }
    fmt::print("\n{}\n{}\n", titles, rule);
}

double median(std::vector<double> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

}  // namespace turnback::bench
