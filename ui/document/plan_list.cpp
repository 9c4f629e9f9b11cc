#include "ui/document/plan_list.h"

#include <algorithm>

#include "engine/io/results.h"
#include "ui/common/text.h"

namespace turnback::ui {

PlanList::PlanList(Document& document, Searcher& searcher) : searcher_(searcher) {
    connect(&document, &Document::changed, this, &PlanList::rebuild);
    connect(&searcher, &Searcher::resultChanged, this, &PlanList::rebuild);
}

void PlanList::rebuild() {
    entries_.clear();
    if (const SearchResult* result = searcher_.result(); result != nullptr && !result->front.empty()) {
        normal_ = result->normal;
        for (const auto& found : result->front)
            entries_.push_back({"Plan " + qt(planName(entries_.size())), {found, &found->plan}, found->score});
        const Shortlist shortlist(result->front, normal_.objectives);
        for (const Role role : kRoles) entries_[shortlist[role]].roles.push_back(role);
    }
    Q_EMIT changed();
}

const PlanEntry* PlanList::find(const PlanPointer& plan) const {
    const auto found = std::ranges::find(entries_, plan, &PlanEntry::plan);
    return found == entries_.end() ? nullptr : &*found;
}

const PlanEntry* PlanList::find(Role role) const {
    const auto found = std::ranges::find_if(
        entries_, [&](const PlanEntry& entry) { return std::ranges::count(entry.roles, role) > 0; });
    return found == entries_.end() ? nullptr : &*found;
}

QString letterOf(Role role) {
    return QChar(std::string_view("BPLC").at(static_cast<std::size_t>(role)));
}

}  // namespace turnback::ui
