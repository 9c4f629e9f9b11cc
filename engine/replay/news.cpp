#include "engine/replay/news.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/replay/durations.h"

namespace turnback {
namespace {

void say(News& news, const std::string& sentence) {
    news.text += (news.text.empty() ? "" : " ") + sentence;
}

/// What is believed of one incident as time goes on.
class Coverage {
public:
    Coverage(const Network& network, const ExerciseIncident& incident, Seconds assumed)
        : network_(network), incident_(incident), assumed_(assumed), place_(placeOf(network, incident.links)) {}

    void addTimes(std::set<Time>& times) const {
        times.insert({incident_.start, incident_.end});
        for (const Forecast& forecast : incident_.forecasts) times.insert(forecast.at);
    }

    /// Adds to the news what is said and believed of this incident at its time. If the expected end will pass with the
    /// line still disrupted, that time is added to `times`.
    void report(News& news, std::set<Time>& times) {
        const Time now = news.time;
        if (now < incident_.start) return;
        const auto forecast = std::ranges::find(incident_.forecasts, now, &Forecast::at);
        if (forecast != incident_.forecasts.end()) {
            reportForecast(news, forecast->end);
        } else if (now == incident_.start && incident_.forecasts.empty()) {
            reportForecast(news, std::nullopt);
        } else if (now == incident_.start) {
            assumeFrom(now);
            say(news, fmt::format("Trains are being held before {}. There is no word yet on why.", place_));
        } else if (now == incident_.end) {
            say(news,
                fmt::format("{} is open again{}.", place_,
                            expected_ > now ? ", " + formatSpan(expected_ - now) + " before it was planned for" : ""));
            news.asksDecision |= std::exchange(expected_, now) != now;
        } else if (now == expected_) {
            assumeFrom(now);
            say(news, fmt::format("{} has not reopened. For want of a forecast, plan for {}.", place_,
                                  formatTime(expected_)));
            news.asksDecision |= isReported_;
        }
        if (expected_ > now && expected_ < incident_.end) times.insert(expected_);
        for (const Disruption& disruption :
             disruptionsOn(network_, incident_.links, incident_.start, expected_, incident_.tracksLeft))
            news.known.emplace_back(disruption).latestEnd = expected_ > now ? latest_ : std::nullopt;
    }

private:
    /// An assumed end is as uncertain as the ends of real incidents are.
    void assumeFrom(Time now) {
        const double spread = inMinutes(detail::kUsualDurations.longest) / inMinutes(detail::kUsualDurations.median);
        expected_ = std::min(kLatestTime, now + assumed_);
        latest_ = std::min(kLatestTime, now + minutes(static_cast<int>(spread * inMinutes(assumed_))));
    }

    void reportForecast(News& news, std::optional<Time> end) {
        const bool isFirst = !std::exchange(isReported_, true);
        if (isFirst) {
            const std::string state = incident_.tracksLeft == 0 ? "is blocked"
                                      : incident_.tracksLeft == 1
                                          ? "is down to one track"
                                          : fmt::format("is down to {} tracks", incident_.tracksLeft);
            say(news, fmt::format("{} {}{}.", place_, state, incident_.cause.empty() ? "" : ": " + incident_.cause));
        }
        latest_.reset();
        const std::string subject = isFirst ? "It" : place_;
        if (!end) {
            assumeFrom(news.time);
            say(news, fmt::format("Nobody can say when {} will reopen; plan for {}.", isFirst ? "it" : place_,
                                  formatTime(expected_)));
        } else if (std::exchange(expected_, *end) == *end && !isFirst) {
            say(news, fmt::format("The forecast for {} is confirmed: {}.", place_, formatTime(*end)));
        } else {
            say(news,
                fmt::format("{} is {}expected to reopen at {}.", subject, isFirst ? "" : "now ", formatTime(*end)));
        }
        news.asksDecision = true;
    }

    const Network& network_;
    const ExerciseIncident& incident_;
    Seconds assumed_;
    std::string place_;
    Time expected_;
    std::optional<Time> latest_;
    bool isReported_ = false;
};

}  // namespace

std::vector<News> newsOf(const Network& network, const Exercise& exercise) {
    std::set<Time> times;
    std::vector<Coverage> incidents;
    for (const ExerciseIncident& incident : exercise.incidents)
        incidents.emplace_back(network, incident, exercise.assumedDuration).addTimes(times);
    for (const TrainersNote& note : exercise.notes) times.insert(note.at);

    std::vector<News> all;
    // Later times are added on the way, which leaves a set's iterators valid.
    for (auto time = times.begin(); time != times.end(); ++time) {
        News news{*time};
        for (Coverage& incident : incidents) incident.report(news, times);
        for (const TrainersNote& note : exercise.notes) {
            if (note.at == *time && !note.text.empty()) say(news, note.text);
        }
        if (!news.text.empty()) all.push_back(std::move(news));
    }
    return all;
}

}  // namespace turnback
