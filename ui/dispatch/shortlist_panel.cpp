#include "ui/dispatch/shortlist_panel.h"

#include <QAbstractButton>
#include <QPainter>

#include "engine/rules/check.h"
#include "ui/common/drawing.h"
#include "ui/common/meanings.h"
#include "ui/common/text.h"

namespace turnback::ui {
namespace {

/// The cards' figures stand in columns under one row of headings.
QRectF columnOf(const QRectF& row, Objective objective) {
    const double width = (row.width() - 43) / 3;
    return {row.right() - 10 - width * (3 - static_cast<int>(objective)), row.top(), width, row.height()};
}

QString ordersText(int count) {
    return count == 0 ? "No orders" : count == 1 ? "1 order" : QString("%1 orders").arg(count);
}

class Headings : public QWidget {
public:
    Headings() {
        setFont(scaledFont(font(), 0.85));
        setFixedHeight(fontMetrics().height());
        QString tip;
        for (const Objective objective : kObjectives)
            tip += QString("<p><b>%1</b><br>%2</p>").arg(titleOf(objective), explanationOf(objective).toHtmlEscaped());
        setToolTip(tip);
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setPen(Theme::of(palette()).softInk);
        const std::array words{"Passengers", "Cost", "Deviation"};
        for (const Objective objective : kObjectives) {
            painter.drawText(columnOf(rect(), objective), Qt::AlignRight | Qt::TextDontClip,
                             words.at(static_cast<std::size_t>(objective)));
        }
    }
};

}  // namespace

class ShortlistPanel::Card : public QAbstractButton {
public:
    Card(Workbench& workbench, Role role) : workbench_(workbench), role_(role) {
        setObjectName(qt(nameOf(role)));
        setText(qt(nameOf(role)));
        setShortcut(QKeySequence(QString("Ctrl+%1").arg(static_cast<int>(role) + 1)));
        setAttribute(Qt::WA_Hover);
        setFocusPolicy(Qt::StrongFocus);
        setFixedHeight(2 * fontMetrics().height() + 10);
        setEnabled(false);
        connect(this, &QAbstractButton::clicked, this, [this] { workbench_.selection.selectRole(role_); });
        connect(&workbench.selection, &Selection::planChanged, this, [this] { update(); });
        connect(&workbench.plans, &PlanList::changed, this, [this] {
            setEnabled(workbench_.plans.find(role_) != nullptr);
            // Only concepts can be simple.
            if (role_ == Role::Simplest && workbench_.plans.find(Role::Balanced) != nullptr) setVisible(isEnabled());
            update();
        });
    }

    void setSummary(const Summary& summary) {
        summary_ = summary;
        setAccessibleDescription((QStringList{summary.measures, verdict().first} + summary.warnings).join('\n'));
        setToolTip(plainToolTip(accessibleDescription() + "\n\n" + kMeaningOfWarnings + "\n" + shortcut().toString()));
        update();
    }

    [[nodiscard]] bool isSelected() const {
        const PlanEntry* entry = workbench_.plans.find(role_);
        return entry != nullptr && entry->plan == workbench_.selection.plan();
    }
    /// The verdict and the warnings in full, a line for each.
    [[nodiscard]] QString remarks() const {
        QStringList lines{verdict().first};
        for (const QString& warning : summary_.warnings) lines << "⚠ " + warning;
        return lines.join('\n');
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        const Theme theme = Theme::of(palette());
        const PlanEntry* entry = workbench_.plans.find(role_);
        painter.setPen(QPen(isSelected() || hasFocus() ? theme.accent : theme.grid, isSelected() ? 2 : 1));
        painter.setBrush(withAlpha(theme.accent, isSelected() ? 30 : underMouse() && isEnabled() ? 14 : 0));
        painter.drawRoundedRect(QRectF(rect()).adjusted(4.5, 2, -4.5, -2), 4, 4);

        const double line = fontMetrics().height();
        const QRectF top(0, 5, width(), line);
        drawBadge(painter, {19, height() / 2.0}, 8, letterOf(role_), entry != nullptr ? theme.ink : theme.rail, theme);
        painter.setPen(entry != nullptr ? theme.ink : theme.softInk);
        painter.setFont(scaledFont(font(), 1, true));
        painter.drawText(top.adjusted(33, 0, 0, 0), Qt::AlignVCenter,
                         role_ == Role::Balanced ? "Balanced: recommended" : text());
        if (entry == nullptr) return;
        painter.setFont(font());
        for (const Objective objective : kObjectives) {
            painter.drawText(columnOf(top.translated(0, line), objective),
                             Qt::AlignRight | Qt::AlignVCenter | Qt::TextDontClip,
                             shownText(objective, entry->score->objectives, workbench_.plans.normal().objectives));
        }
        painter.setFont(scaledFont(font(), 0.9));
        const bool isBad = verdict().second;
        painter.setPen(isBad ? theme.danger : theme.softInk);
        const QString size = entry->plan->madeFrom ? ordersText(entry->plan->madeFrom->size()) : "By train";
        painter.drawText(top.adjusted(0, 0, -10, 0), Qt::AlignRight | Qt::AlignVCenter,
                         (isBad                       ? "✗ "
                          : summary_.warnings.empty() ? ""
                                                      : "⚠ ") +
                             size);
    }

private:
    /// Whether the plan can be run, in words, and whether that is bad news.
    [[nodiscard]] std::pair<QString, bool> verdict() const {
        const PlanEntry* entry = workbench_.plans.find(role_);
        if (entry == nullptr) return {};
        if (!summary_.breach.isEmpty()) return {"✗ Not runnable: " + summary_.breach, true};
        if (!entry->shortage)
            return {workbench_.plans.isCheckingStock() ? "Runnable; checking the units…" : "Runnable", false};
        const auto [least, most] = *entry->shortage;
        if (most == 0) return {"✓ Runnable, and every trip has a unit", false};
        if (least == 0) return {"Runnable; the units are not settled, see Stock", false};
        return {QString("✗ Trips without a unit: %1; see Stock").arg(least), true};
    }

    Summary summary_;
    Workbench& workbench_;
    Role role_;
};

ShortlistPanel::ShortlistPanel(Workbench& workbench, QAction* pin)
    : Panel("Shortlist"), workbench_(workbench), remarks_(plainLabel({})) {
    auto* basis = new ElidedLabel;
    addControl(basis, 1);
    addControl(pin);
    connect(&workbench.plans, &PlanList::changed, basis, [this, basis] {
        const bool isLimited = workbench_.document.desk().limits != Limits();
        const bool isEmpty =
            workbench_.plans.find(Role::Balanced) == nullptr && workbench_.searcher.result() != nullptr;
        const bool isReplanned = !workbench_.document.situation().inForce().trains.empty();
        const bool hasForesight = workbench_.document.scenario().settings.foresight;
        basis->setFullText(isEmpty && isLimited ? "None is within your limits"
                           : isLimited          ? "Within your limits"
                           : hasForesight       ? "With foresight"
                           : isReplanned        ? "Counted afresh"
                                                : "Against normal service");
        basis->setToolTip(hasForesight  ? plainToolTip(kMeaningOfForesight)
                          : isReplanned ? plainToolTip(kMeaningOfReplanning)
                                        : QString());
    });
    addBody(new Headings, 0);
    for (const Role role : kRolesOfConcepts)
        addBody(cards_.at(static_cast<std::size_t>(role)) = new Card(workbench, role), 0);
    remarks_->setObjectName("Verdict and warnings");
    remarks_->setFont(scaledFont(font(), 0.9));
    remarks_->setToolTip(plainToolTip(kMeaningOfWarnings));
    remarks_->setAlignment(Qt::AlignTop);
    remarks_->setContentsMargins(8, 3, 4, 0);
    // The room is kept free, so that nothing jumps when another card is chosen.
    remarks_->setMinimumHeight(4 * remarks_->fontMetrics().height() + 4);
    addBody(remarks_);
    setContentsMargins(1, 1, 1, 3);
    connect(&workbench.selection, &Selection::planChanged, this, &ShortlistPanel::showRemarks);
    connect(&workbench.plans, &PlanList::changed, this, &ShortlistPanel::summariseMeasures);
    connect(&workbench.selection, &Selection::reportChanged, this, [this] {
        if (workbench_.selection.plan() && std::ranges::none_of(cards_, &Card::isSelected)) summariseMeasures();
    });
}

void ShortlistPanel::summariseMeasures() {
    std::vector<PlanPointer> plans;
    for (const Role role : kRolesOfConcepts) {
        const PlanEntry* entry = workbench_.plans.find(role);
        plans.push_back(entry != nullptr ? entry->plan : nullptr);
    }
    // A plan of the user's own is checked too, but only once its figures are there, since those matter more.
    const std::shared_ptr<const PlanReport>& report = workbench_.selection.report();
    const bool isOwn = report && report->score && report->plan == workbench_.selection.plan() &&
                       std::ranges::count(plans, report->plan) == 0;
    plans.push_back(isOwn ? report->plan : nullptr);
    const QString verdict = !isOwn                 ? QString()
                            : report->isRunnable() ? QString("✓ Runnable")
                                                   : "✗ Not runnable: " + qt(report->faults().front().text);
    // A search needs the cores more than its passing finds need their warnings.
    job_.start(
        [this, plans, situation = workbench_.document.state().situation, seed = workbench_.searcher.seed(),
         warns = !workbench_.searcher.hasLiveResult()](const BackgroundJob::Context& job) {
            if (std::exchange(summarisedIn_, situation) != situation) summaries_.clear();
            std::erase_if(summaries_, [&](const auto& known) { return std::ranges::count(plans, known.first) == 0; });
            std::vector<Summary> summaries(plans.size());
            for (std::size_t index = 0; index < plans.size() && !job.stop.stop_requested(); ++index) {
                if (plans[index])
                    summaries[index] = summaryOf(situation, plans[index], warns ? std::optional(seed) : std::nullopt);
            }
            return summaries;
        },
        [this, verdict, own = plans.back()](const std::vector<Summary>& summaries) {
            remarkedOn_ = own;
            ownRemarks_ = (QStringList{verdict} + summaries.back().warnings).join("\n⚠ ");
            for (std::size_t index = 0; index < cards_.size(); ++index) cards_.at(index)->setSummary(summaries[index]);
            showRemarks();
        });
}

ShortlistPanel::Summary ShortlistPanel::summaryOf(const std::shared_ptr<const Situation>& situation,
                                                  const PlanPointer& plan,
                                                  std::optional<std::uint64_t> seedOfWarnings) {
    const auto [known, isNew] = summaries_.try_emplace(plan);
    Summary& summary = known->second;
    if (isNew) {
        const Conflicts breaches = checkRunnable(*situation, *plan);
        summary = {qt(summarise(measuresOf(*situation, *plan))),
                   breaches.empty() ? QString() : qt(breaches.front().text)};
    }
    if (seedOfWarnings && !std::exchange(summary.hasBeenWarnedOf, true)) {
        const detail::Hazards hazards = reporter_.reporterFor(situation, *seedOfWarnings).hazardsOf(*plan);
        for (const std::string& text : detail::warningsOf(situation->network(), hazards)) summary.warnings << qt(text);
    }
    return summary;
}

void ShortlistPanel::showRemarks() {
    const auto* const card = std::ranges::find_if(cards_, &Card::isSelected);
    const PlanPointer& plan = workbench_.selection.plan();
    QString text = card != cards_.end() ? (*card)->remarks() : plan && plan == remarkedOn_ ? ownRemarks_ : QString();
    if (card != cards_.end() && !plan->otherEnds.empty())
        text += "\nThe figures are for the forecast end, but the choice allows for an early and a late one.";
    remarks_->setText(text);
}

}  // namespace turnback::ui
