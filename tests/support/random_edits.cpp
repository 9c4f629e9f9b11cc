#include "tests/support/random_edits.h"

#include "engine/dispatch/detours.h"
#include "engine/dispatch/edits.h"
#include "engine/dispatch/extras.h"
#include "engine/dispatch/short_turning.h"

namespace turnback::test {
namespace {

bool editOnce(const Situation& situation, Plan& plan, const Train& train, Random& random) {
    const std::size_t call = random.below(train.legCount());
    const Time later = train.calls[call].departure + minutes(random.between(1, 25));
    switch (random.between(0, 8)) {
        case 0:
            return cancel(situation, plan, train.name);
        case 1:
            return endShort(situation, plan, train.name, call);
        case 2:
            return addStop(situation, plan, train.name, call);
        case 3: {
            const std::vector<Restart> turns = turnsAt(situation, plan, train, call);
            return !turns.empty() && turnInto(situation, plan, train.name, call, random.pick(turns));
        }
        case 4: {
            const std::vector<Detour> detours = detoursAround(situation, train, call);
            return !detours.empty() && divert(situation, plan, train.name, random.pick(detours), DetourStops::All);
        }
        case 5:
            return addBusShuttle(situation, plan, stationsOf(train, call, call + 1), later, 3) != nullptr;
        case 6:
            return addExtraTrain(situation, plan, train.line, stationsOf(train, 0, call + 1), later) != nullptr;
        case 7:
            if (train.original) restore(situation, plan, *train.original);
            return true;
        default:
            return hold(situation, plan, train.name, call, later);
    }
}

}  // namespace

std::string editOneTrain(const Situation& situation, Plan& plan, Random& random) {
    const Train train = *random.pick(situation.timetable(plan));
    const bool isEdited = editOnce(situation, plan, train, random);
    tidy(situation, plan);
    return isEdited ? train.name : "";
}

EditedPlan editAtRandom(const Situation& situation, std::uint64_t seed) {
    Random random(seed, 7);
    EditedPlan edited;
    for (int attempt = 0; attempt < 40; ++attempt) {
        if (std::string train = editOneTrain(situation, edited.plan, random); !train.empty())
            edited.trains.push_back(std::move(train));
    }
    return edited;
}

}  // namespace turnback::test
