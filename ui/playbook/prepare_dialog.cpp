#include "ui/playbook/prepare_dialog.h"

#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>
#include <QRegularExpression>
#include <QThread>

#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/diagram/corridor_choice.h"

namespace turnback::ui {
namespace {

QStringList itemsIn(const QLineEdit& field) {
    return field.text().split(QRegularExpression("[,; ]"), Qt::SkipEmptyParts);
}

/// The pace of all cores together. It is that of the last search over concepts, or else one that is usual for the size
/// of the timetable.
double secondsForAMove(const Workbench& workbench) {
    constexpr double kCoreSecondsForALeg = 6e-6;
    const SearchRun* run = workbench.document.shownRun();
    if (run != nullptr && run->options.preset == Preset::Default && run->result.iterations >= 100)
        return run->result.seconds / static_cast<double>(run->result.iterations);
    return kCoreSecondsForALeg * static_cast<double>(workbench.document.situation().plannedLegs().size()) /
           std::max(1, QThread::idealThreadCount());
}

QString roughSpan(double seconds) {
    if (seconds < 90) return "a minute or less";
    if (seconds < 2 * 3600) return QString("roughly %1 minutes").arg(std::ceil(seconds / 60));
    return seconds < 48 * 3600 ? QString("roughly %1 hours").arg(std::round(seconds / 3600))
                               : QString("roughly %1 days").arg(std::round(seconds / 86400));
}

class PrepareDialog : public QDialog {
public:
    PrepareDialog(PlaybookDesk& desk, QWidget* parent) : QDialog(parent), desk_(desk) {
        setWindowTitle("Prepare concepts");
        links_->addItems({"Every link", "Those of a corridor"});
        kinds_->addItems({"Full and partial", "Full", "Partial: half the tracks are left"});
        effort_->addItem("Quick: 300 moves", 300);
        effort_->addItem("Standard: 2,000 moves", qlonglong{PlaybookEffort::kUsualIterations});
        effort_->addItem("Thorough: 16,000 moves", 16'000);
        effort_->setCurrentIndex(1);
        starts_->setObjectName("Blockage starts");
        lengths_->setObjectName("Blockage minutes");
        count_->setObjectName("Case count");
        fillFromPlaybook();
        auto* corridor = new CorridorChoice(desk.workbench());
        corridor->setEnabled(false);
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
        start_ = buttons->addButton("Start", QDialogButtonBox::AcceptRole);
        auto* form = new QFormLayout(this);
        form->addRow("Links", links_);
        form->addRow("Corridor", corridor);
        form->addRow("Blockages", kinds_);
        form->addRow("Starting at", starts_);
        form->addRow("Lasting, minutes", lengths_);
        form->addRow("Search", effort_);
        form->addRow(count_);
        form->addRow(buttons);
        connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        connect(links_, &QComboBox::currentIndexChanged, corridor, &QWidget::setEnabled);
        for (const QComboBox* choice : {links_, kinds_, effort_})
            connect(choice, &QComboBox::currentIndexChanged, this, &PrepareDialog::count);
        for (const QLineEdit* field : {starts_, lengths_})
            connect(field, &QLineEdit::textChanged, this, &PrepareDialog::count);
        connect(&desk.workbench().selection, &Selection::corridorChanged, this, &PrepareDialog::count);
        count();
    }

    void accept() override {
        desk_.prepare(brief().value(), {.iterations = effort_->currentData().toLongLong()});
        QDialog::accept();
    }

private:
    /// So that going on after a stop needs no typing.
    void fillFromPlaybook() {
        std::set<Time> starts;
        std::set<Seconds> lengths;
        for (const CasePointer& prepared : desk_.playbook().cases()) {
            starts.insert(prepared->blockage.start);
            lengths.insert(prepared->blockage.end - prepared->blockage.start);
        }
        if (starts.empty()) {
            std::ranges::copy(usualStartsOf(desk_.workbench().document.scenario()),
                              std::inserter(starts, starts.end()));
            lengths.insert(PlaybookBrief().lengths.front());
        }
        QStringList times;
        QStringList spans;
        for (const Time start : starts) times << qt(formatTime(start));
        for (const Seconds length : lengths) spans << QString::number(length / minutes(1));
        starts_->setText(times.join(", "));
        lengths_->setText(spans.join(", "));
    }

    [[nodiscard]] std::optional<PlaybookBrief> brief() const {
        PlaybookBrief brief{.lengths = {}, .full = kinds_->currentIndex() != 2, .partial = kinds_->currentIndex() != 1};
        const StationPath& corridor = desk_.workbench().selection.corridor();
        for (std::size_t next = 1; next < corridor.size() && links_->currentIndex() == 1; ++next)
            brief.links.push_back(
                desk_.workbench().document.scenario().network.linkBetween(corridor[next - 1], corridor[next]));
        for (const QString& item : itemsIn(*starts_))
            brief.starts.push_back(parseTime(item.toStdString()).value_or(kLatestTime));
        for (const QString& item : itemsIn(*lengths_))
            brief.lengths.push_back(minutes(std::clamp(item.toInt(), 0, 100'000)));
        const bool isSound = !brief.starts.empty() && !brief.lengths.empty() &&
                             std::ranges::min(brief.lengths) > Seconds() &&
                             std::ranges::max(brief.starts) + std::ranges::max(brief.lengths) <= kLatestTime &&
                             brief.links.empty() == (links_->currentIndex() == 0);
        return isSound ? std::optional(brief) : std::nullopt;
    }

    void count() {
        const std::optional<PlaybookBrief> asked = brief();
        const std::size_t open = asked ? desk_.openCasesOf(*asked).size() : 0;
        start_->setEnabled(open > 0);
        if (!asked) return count_->setText("Give times such as 7:00, 17:00 and minutes such as 60, 120.");
        const std::size_t all = blockagesOf(desk_.workbench().document.scenario(), *asked).size();
        const double moves = static_cast<double>(open) * effort_->currentData().toDouble();
        count_->setText(QString("Cases: %1, of which %2 are prepared already.").arg(all).arg(all - open) +
                        (open > 0 ? QString("\nThe rest will take %1. You can stop at any time, and go on later.")
                                        .arg(roughSpan(moves * secondsForAMove(desk_.workbench())))
                                  : QString()));
    }

    PlaybookDesk& desk_;
    QComboBox* links_ = makeChoice("Links to prepare", 20);
    QComboBox* kinds_ = makeChoice("Kinds of blockage", 20);
    QLineEdit* starts_ = new QLineEdit;
    QLineEdit* lengths_ = new QLineEdit;
    QComboBox* effort_ = makeChoice("Search for each case", 20);
    QLabel* count_ = plainLabel({});
    QPushButton* start_;
};

}  // namespace

QDialog* makePrepareDialog(PlaybookDesk& desk, QWidget* parent) {
    return new PrepareDialog(desk, parent);
}

}  // namespace turnback::ui
