#include "engine/search/alns/experience.h"

#include <algorithm>
#include <cmath>

namespace turnback::detail {
namespace {

constexpr std::size_t kMostLessons = 600;
constexpr double kMostAtOnce = 64;

Objectives sumOf(Objectives point, const Objectives& effect) {
    for (const Objective objective : kObjectives) point[objective] += effect[objective];
    return point;
}

}  // namespace

void Experience::learnFrom(const Trial& trial) {
    std::vector<Lesson*> known;
    for (Lesson& lesson : lessons_) {
        if (std::ranges::count(trial.amendments, lesson.amendment) > 0) known.push_back(&lesson);
    }
    if (known.empty() && trial.amendments.size() == 1) {
        if (lessons_.size() == kMostLessons) lessons_.erase(lessons_.begin());
        lessons_.push_back({trial.amendments.front(), trial.effect});
    }
    if (known.size() < trial.amendments.size()) return;
    // The error of the summed estimates is shared among the lessons, roughly in proportion to the size of each
    // estimate.
    for (const Objective objective : kObjectives) {
        double error = trial.effect[objective];
        double promised = 0;
        for (const Lesson* lesson : known) {
            error -= lesson->effect[objective];
            promised += 1 + std::abs(lesson->effect[objective]);
        }
        for (Lesson* lesson : known)
            lesson->effect[objective] += error * (1 + std::abs(lesson->effect[objective])) / promised;
    }
}

std::vector<AmendmentPointer> Experience::amend(const Situation& situation, Plan& requested, Objectives objectives,
                                                const Scalarisation& valueOf, Random& random) const {
    const auto gainOf = [&](const Lesson& lesson) {
        return valueOf(objectives) - valueOf(sumOf(objectives, lesson.effect));
    };
    std::vector<std::pair<double, const Lesson*>> promising;
    for (const Lesson& lesson : lessons_) {
        if (const double gain = gainOf(lesson); gain > 0) promising.emplace_back(gain * random.unit(), &lesson);
    }
    std::ranges::stable_sort(promising, std::greater(), &decltype(promising)::value_type::first);
    const auto most = static_cast<std::size_t>(std::pow(kMostAtOnce, std::sqrt(random.unit())));
    std::vector<AmendmentPointer> made;
    for (const auto& [promise, lesson] : promising) {
        if (made.size() == most) break;
        if (gainOf(*lesson) <= 0 || !lesson->amendment->applyTo(situation, requested)) continue;
        objectives = sumOf(objectives, lesson->effect);
        made.push_back(lesson->amendment);
    }
    return made;
}

}  // namespace turnback::detail
