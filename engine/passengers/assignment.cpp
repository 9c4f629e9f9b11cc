#include "engine/passengers/assignment.h"

#include "engine/passengers/loader.h"
#include "engine/passengers/reloader.h"

namespace turnback {

class Assigner::Workspace {
public:
    /// The two loaders for one list of groups.
    struct Loaders {
        Loaders(const Scenario& scenario, const PriorityList& groups, const detail::UsualJourneys* usual)
            : loader(scenario, groups, usual), reloader(scenario, groups, usual) {}

        detail::Loader loader;
        detail::Reloader reloader;
    };

    Workspace(const Scenario& scenario, const PriorityList& passengers, std::optional<detail::Outset> outset)
        : scenario_(scenario),
          passengers_(passengers),
          outset_(std::move(outset)),
          afresh_(scenario, passengers, nullptr) {}

    std::unique_ptr<Workspace> sibling() {
        auto other = std::make_unique<Workspace>(scenario_, passengers_, outset_);
        if (outset_) other->adopt(usualJourneys());
        return other;
    }

    detail::Loader& loaderFor(const Timetable& timetable) {
        hasRevised_ = false;
        return choose(timetable).loader;
    }
    detail::Reloader& reloaderFor(const Timetable& timetable) {
        hasRevised_ = true;
        return choose(timetable).reloader;
    }
    detail::Loader& loaderForNormalService() {
        hasRevised_ = false;
        last_ = &afresh_;
        return afresh_.loader;
    }
    [[nodiscard]] Timetable plannedTimetable() const { return scenario_.plannedTimetable(); }

    [[nodiscard]] std::vector<double> loadsOf(const Timetable& timetable, std::size_t train) const {
        return hasRevised_ ? last_->reloader.loadsOf(timetable, train) : last_->loader.loadsOf(timetable, train);
    }

    [[nodiscard]] double windfall() const {
        return (hasRevised_ ? last_->reloader.sum() : last_->loader.sum()).windfallMinutes();
    }

private:
    Loaders& choose(const Timetable& timetable) {
        last_ = outset_ && usualJourneys()->past().isIn(timetable) ? &*resuming_ : &afresh_;
        return *last_;
    }

    const std::shared_ptr<const detail::UsualJourneys>& usualJourneys() {
        if (!usual_ || revision_ != passengers_.revision())
            adopt(std::make_shared<detail::UsualJourneys>(scenario_, passengers_, *outset_));
        return usual_;
    }

    void adopt(std::shared_ptr<const detail::UsualJourneys> usual) {
        resuming_.emplace(scenario_, usual->travellers(), usual.get());
        usual_ = std::move(usual);
        revision_ = passengers_.revision();
    }

    const Scenario& scenario_;
    const PriorityList& passengers_;
    std::optional<detail::Outset> outset_;
    std::shared_ptr<const detail::UsualJourneys> usual_;
    /// The revision of the priority order that the usual journeys were made for.
    std::uint64_t revision_ = 0;
    Loaders afresh_;
    std::optional<Loaders> resuming_;
    Loaders* last_ = &afresh_;
    bool hasRevised_ = false;
};

Assigner::Assigner(const Scenario& scenario, const PriorityList& passengers)
    : Assigner(std::make_unique<Workspace>(scenario, passengers, detail::outsetOf(scenario))) {}
Assigner::Assigner(const Situation& situation, const PriorityList& passengers)
    : Assigner(std::make_unique<Workspace>(situation.scenario(), passengers, detail::outsetOf(situation))) {}
Assigner::Assigner(std::unique_ptr<Workspace> workspace) : workspace_(std::move(workspace)) {}
Assigner::Assigner(Assigner&& other) noexcept = default;
Assigner& Assigner::operator=(Assigner&& other) noexcept = default;
Assigner::~Assigner() = default;

Assigner Assigner::sibling() {
    return Assigner(workspace_->sibling());
}

Assignment Assigner::assignNormalService() {
    const Timetable planned = workspace_->plannedTimetable();
    detail::Loader& loader = workspace_->loaderForNormalService();
    loader.load(planned);
    return loader.assignment(planned);
}

PassengerTotals Assigner::totalsOfNormalService() {
    return workspace_->loaderForNormalService().loadQuickly(workspace_->plannedTimetable());
}

Assignment Assigner::assign(const Timetable& timetable) {
    detail::Loader& loader = workspace_->loaderFor(timetable);
    loader.load(timetable);
    return loader.assignment(timetable);
}

PassengerTotals Assigner::totals(const Timetable& timetable) {
    return workspace_->loaderFor(timetable).loadQuickly(timetable);
}

PassengerTotals Assigner::revisedTotals(const Timetable& timetable) {
    return workspace_->reloaderFor(timetable).load(timetable);
}

double Assigner::windfall() const {
    return workspace_->windfall();
}

std::vector<double> Assigner::loadsOf(const Timetable& timetable, std::size_t train) const {
    return workspace_->loadsOf(timetable, train);
}

}  // namespace turnback
