#include <QCheckBox>
#include <QDialog>
#include <QPushButton>

#include "ui/blocks/block_panes.h"
#include "ui/blocks/delay_dialog.h"
#include "ui/common/station_choice.h"
#include "ui/common/theme.h"
#include "ui/common/time_edit.h"
#include "ui/common/widgets.h"
#include "ui/document/plan_choice.h"

namespace turnback::ui {
namespace {

class BlockBar : public QWidget {
public:
    explicit BlockBar(BlockDesk& desk) : desk_(desk) {
        from_->setObjectName("Blocks from");
        until_->setObjectName("Blocks until");
        for (const TimeEdit* end : {from_, until_})
            connect(end, &TimeEdit::editingFinished, this, [this, end] {
                // Moving the start past the end takes the end along.
                if (end == from_ && from_->time() >= until_->time()) until_->setTime(from_->time() + minutes(120));
                desk_.setWindow(from_->time(), until_->time());
            });
        QCheckBox* reroutes =
            addOption("Other tracks", "Let the new order (H3) and the exact model choose other tracks and routes",
                      &MicroOptions::reroutes);
        QCheckBox* holds =
            addOption("Holds", "Let the new order (H3) hold trains for passengers who would just miss them",
                      &MicroOptions::holds);
        summary_->setObjectName("Block summary");
        summary_->setFont(scaledFont(font(), 1, true));
        remarks_->setObjectName("Block remarks");
        for (QLabel* label : {summary_, remarks_}) label->setContentsMargins(4, 0, 4, 2);
        stackIn(
            *this,
            {{rowOf({new QLabel("Plan"), makePlanChoice("Plan to check", desk.workbench()), new QLabel("From"), from_,
                     new QLabel("until"), until_, delays_, reroutes, holds, new ElidedLabel, release_, stop_}),
              0},
             {summary_, 0},
             {remarks_, 0}});
        for (const auto signal : {&BlockDesk::changed, &BlockDesk::newsChanged})
            connect(&desk, signal, this, &BlockBar::refresh);
        refresh();
    }

private:
    QCheckBox* addOption(const QString& text, const QString& help, bool MicroOptions::*member) {
        auto* box = new QCheckBox(text);
        box->setToolTip(help);
        box->setChecked(desk_.options().*member);
        connect(box, &QCheckBox::toggled, this, [this, member](bool isOn) {
            MicroOptions options = desk_.options();
            options.*member = isOn;
            desk_.setOptions(options);
        });
        return box;
    }

    void refresh() {
        const BlockFindings* findings = desk_.findings();
        delays_->setEnabled(findings != nullptr);
        stop_->setEnabled(desk_.isWorking());
        release_->setEnabled(findings != nullptr && !findings->study.facts().orders.empty());
        QStringList summary{desk_.news()};
        QStringList remarks;
        if (findings != nullptr) {
            const CorridorFacts& facts = findings->study.facts();
            const Network& network = findings->report->situation->network();
            if (!from_->hasFocus()) from_->setTime(facts.from);
            if (!until_->hasFocus()) until_->setTime(facts.until);
            summary.prepend(qt(describe(network, facts)));
            for (const std::string& remark : facts.remarks) remarks << qt(remark);
            for (const auto& [first, second, station] : facts.orders)
                remarks << QString("Forced: %1 before %2 from %3.")
                               .arg(qt(first), qt(second), qt(network[station].label()));
        }
        summary_->setText(summary.join(' '));
        remarks_->setText(remarks.join(' '));
    }

    BlockDesk& desk_;
    TimeEdit* from_ = new TimeEdit({});
    TimeEdit* until_ = new TimeEdit({});
    QPushButton* delays_ = makeButton("Entrance delays…", this, [this] { openDialog(makeDelayDialog(desk_, this)); });
    QPushButton* release_ = makeButton("Release forced orders", this, [this] { desk_.releasePrecedences(); });
    QPushButton* stop_ = makeButton("Stop scheduling", this, [this] { desk_.stop(); });
    QLabel* summary_ = plainLabel({});
    QLabel* remarks_ = plainLabel({});
};

}  // namespace

QWidget* makeBlockBar(BlockDesk& desk) {
    return new BlockBar(desk);
}

}  // namespace turnback::ui
