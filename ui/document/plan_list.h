#pragma once

#include "engine/search/shortlist.h"
#include "ui/document/searcher.h"

namespace turnback::ui {

using PlanPointer = std::shared_ptr<const Plan>;

/// One of the plans on offer.
struct PlanEntry {
    QString name;
    PlanPointer plan;
    Score score;
    /// The places that it fills on the shortlist.
    std::vector<Role> roles;
};

/// The plans that the views show: the front of the search.
class PlanList : public QObject {
    Q_OBJECT

public:
    PlanList(Document& document, Searcher& searcher);

    [[nodiscard]] const std::vector<PlanEntry>& entries() const { return entries_; }
    /// Both return null if there is none. Entries last until the list changes.
    [[nodiscard]] const PlanEntry* find(const PlanPointer& plan) const;
    [[nodiscard]] const PlanEntry* find(Role role) const;
    [[nodiscard]] const Score& normal() const { return normal_; }

Q_SIGNALS:
    void changed();

private:
    void rebuild();

    Searcher& searcher_;
    std::vector<PlanEntry> entries_;
    Score normal_;
};

/// The letter that marks a role in the plots and on its card.
QString letterOf(Role role);

}  // namespace turnback::ui
