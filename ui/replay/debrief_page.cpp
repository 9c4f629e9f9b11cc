#include "ui/replay/debrief_page.h"

#include <QBoxLayout>
#include <QProgressBar>
#include <QPushButton>
#include <QSplitter>
#include <QStackedWidget>

#include "engine/base/files.h"
#include "ui/common/file_dialogs.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/replay/debrief_sheet.h"

namespace turnback::ui {

DebriefPage::DebriefPage(const std::function<void()>& stopped)
    : pages_(new QStackedWidget),
      progress_(new QProgressBar),
      waiting_(plainLabel({})),
      conclusions_(plainLabel({})),
      comments_(plainLabel({})),
      outcomes_(new RecordTable("Results")),
      decisions_(new RecordTable("Decisions")),
      chart_(new Chart("Overdue passengers")),
      job_(new BackgroundJob) {
    job_->setParent(this);
    auto* wait = new QWidget;
    auto* centre = new QVBoxLayout(wait);
    centre->setContentsMargins(300, 0, 300, 0);
    centre->setAlignment(Qt::AlignVCenter);
    centre->addWidget(waiting_);
    centre->addWidget(progress_);
    centre->addWidget(makeButton("Stop the debrief", this, stopped), 0, Qt::AlignRight);

    conclusions_->setObjectName("Conclusions");
    conclusions_->setFont(scaledFont(font(), 1.05, true));
    comments_->setObjectName("Comments");
    comments_->setContentsMargins(10, 0, 10, 6);
    decisions_->setWrapping();
    auto* head = new QWidget;
    auto* row = new QHBoxLayout(head);
    row->addWidget(conclusions_, 1);
    row->addWidget(makeButton("Save as PDF…", this, [this] { saveReport(); }));
    auto* result = new QWidget;
    QSplitter* below = split(Qt::Horizontal, "debrief below", framed(decisions_), framed(chart_), {9600, 4000});
    stackIn(*result,
            {{head, 0}, {comments_, 0}, {split(Qt::Vertical, "debrief", framed(outcomes_), below, {2200, 3800}), 1}});
    pages_->addWidget(wait);
    pages_->addWidget(result);
    stackIn(*this, {{pages_, 1}});
    connect(outcomes_, &RecordTable::chosen, this,
            [this](std::size_t run) { chart_->setContent(overdueChart(*debrief_, debrief_->outcomes().at(run))); });
    connect(job_, &BackgroundJob::failed, waiting_, &QLabel::setText);
}

void DebriefPage::start(std::shared_ptr<const Situation> situation, Exercise exercise,
                        std::optional<std::size_t> attempt) {
    DebriefOptions options{exerciseSearchOptions(situation->scenario()), attempt};
    exercise_.attempts = exercise.attempts;
    exercise_.unfinished = exercise.unfinished;
    if (debrief_ && situation == situation_ && exercise == exercise_) options.yardsticks = debrief_->yardsticks;
    debrief_.reset();
    situation_ = std::move(situation);
    exercise_ = std::move(exercise);
    waiting_->setText(options.yardsticks ? "The engine is looking back on each decision…"
                                         : "The engine is playing the exercise itself, with and without hindsight…");
    progress_->setValue(0);
    pages_->setCurrentIndex(0);
    job_->start(
        [this, known = situation_, played = exercise_, options](const BackgroundJob::Context& job) {
            return debrief(known->scenario(), played, options, job.stop, [&](double share) {
                job.post([this, share] { progress_->setValue(qRound(100 * share)); });
            });
        },
        [this](Debrief result) {
            debrief_ = std::move(result);
            fill();
        });
}

void DebriefPage::abandon() {
    job_->cancel();
    debrief_.reset();
    pages_->setCurrentIndex(0);
}

void DebriefPage::fill() {
    pages_->setCurrentIndex(1);
    conclusions_->setText(paragraphs(conclusionsOf(*debrief_)).replace("\n\n", "\n"));
    QStringList comments{pointsExplained(exercise_)};
    for (const std::string& comment : detail::commentsOnReferences(*debrief_)) comments << qt(comment);
    comments_->setText(comments.join('\n'));
    outcomes_->setTitle("Results of " + qt(exercise_.name));
    Records outcomes = outcomeRecords(*debrief_);
    outcomes.columns[1].explanation = pointsExplained(exercise_);
    outcomes_->setRecords(std::move(outcomes));
    outcomes_->select(0);
    decisions_->setTitle("Decisions of " + qt(debrief_->subject().outcome.name));
    decisions_->setRecords(decisionRecords(*debrief_));
    const RunReview& run = debrief_->subject();
    if (const DecisionReview* worst = run.costliest())
        decisions_->select(static_cast<std::size_t>(worst - run.decisions.data()));
    chart_->setContent(overdueChart(*debrief_));
}

void DebriefPage::saveReport() {
    chooseNewFile(window(), "Save the debrief", "PDF documents (*.pdf)",
                  "Debrief " + qt(exercise_.name).replace('/', '-') + ".pdf",
                  [this, report = printDebrief(situation_->scenario(), exercise_, debrief_.value(), font())](
                      const QString& path) {
                      attemptOrTell(window(), "Cannot save", [&] { writeFile(pathOf(path), report.toStdString()); });
                  });
}

}  // namespace turnback::ui
