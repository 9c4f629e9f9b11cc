#include "engine/passengers/assignment.h"

#include "engine/passengers/loader.h"

namespace turnback {

class Assigner::Workspace : public detail::Loader {
public:
    using Loader::Loader;
};

Assigner::Assigner(const Scenario& scenario, const PriorityList& passengers)
    : workspace_(std::make_unique<Workspace>(scenario, passengers)) {}
Assigner::Assigner(Assigner&& other) noexcept = default;
Assigner& Assigner::operator=(Assigner&& other) noexcept = default;
Assigner::~Assigner() = default;

Assignment Assigner::assign(const Timetable& timetable) {
    workspace_->load(timetable);
    return workspace_->assignment(timetable);
}

PassengerTotals Assigner::totals(const Timetable& timetable) {
    return workspace_->loadQuickly(timetable);
}

std::vector<double> Assigner::loadsOf(const Timetable& timetable, std::size_t train) const {
    return workspace_->loadsOf(timetable, train);
}

}  // namespace turnback
