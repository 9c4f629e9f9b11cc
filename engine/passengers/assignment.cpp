#include "engine/passengers/assignment.h"

#include "engine/passengers/loader.h"
#include "engine/passengers/reloader.h"

namespace turnback {

class Assigner::Workspace {
public:
    Workspace(const Scenario& scenario, const PriorityList& passengers)
        : loader(scenario, passengers), reloader(scenario, passengers) {}

    detail::Loader loader;
    detail::Reloader reloader;
    bool hasRevised = false;
};

Assigner::Assigner(const Scenario& scenario, const PriorityList& passengers)
    : workspace_(std::make_unique<Workspace>(scenario, passengers)) {}
Assigner::Assigner(Assigner&& other) noexcept = default;
Assigner& Assigner::operator=(Assigner&& other) noexcept = default;
Assigner::~Assigner() = default;

Assignment Assigner::assign(const Timetable& timetable) {
    workspace_->hasRevised = false;
    workspace_->loader.load(timetable);
    return workspace_->loader.assignment(timetable);
}

PassengerTotals Assigner::totals(const Timetable& timetable) {
    workspace_->hasRevised = false;
    return workspace_->loader.loadQuickly(timetable);
}

PassengerTotals Assigner::revisedTotals(const Timetable& timetable) {
    workspace_->hasRevised = true;
    return workspace_->reloader.load(timetable);
}

std::vector<double> Assigner::loadsOf(const Timetable& timetable, std::size_t train) const {
    return workspace_->hasRevised ? workspace_->reloader.loadsOf(timetable, train)
                                  : workspace_->loader.loadsOf(timetable, train);
}

}  // namespace turnback
