#include "ui/stock/stock_bar.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QEvent>
#include <QPushButton>
#include <QSpinBox>

#include "engine/stock/loop/summary.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/document/plan_choice.h"
#include "ui/stock/fit_dialog.h"

namespace turnback::ui {
namespace {

class StockBar : public QWidget {
public:
    explicit StockBar(StockDesk& desk) : desk_(desk) {
        auto* controls = new QWidget;
        row_ = new QHBoxLayout(controls);
        row_->setContentsMargins(4, 0, 4, 2);
        addChoices();
        row_->addStretch();
        reschedule_ =
            addButton("Reschedule", "Find the best circulation of this plan again", [&desk] { desk.reschedule(); });
        fit_ = addButton("Fit to passengers…",
                         "Simulate the passengers again and again, to put room and extra stops where they are needed",
                         [this] { openDialog(makeFitDialog(desk_, this)); });
        planDay_ =
            addButton("Plan the day", "Find the smallest fleet for the planned timetable, and its best circulation",
                      [&desk] { desk.planTheDay(); });
        stop_ = addButton("Stop solving", "Show the best so far", [&desk] { desk.stop(); });
        keep_ = addButton("Keep", {}, [&desk] { desk.keep(); });
        verdict_->setObjectName("Stock verdict");
        verdict_->setFont(scaledFont(font(), 1, true));
        account_->setObjectName("Stock account");
        for (QLabel* label : {verdict_, account_}) label->setContentsMargins(4, 0, 4, 2);
        stackIn(*this, {{controls, 0}, {verdict_, 0}, {account_, 0}});
        connect(&desk, &StockDesk::newsChanged, this, &StockBar::refresh);
        refresh();
    }

protected:
    void changeEvent(QEvent* event) override {
        if (event->type() == QEvent::PaletteChange) refresh();
    }

private:
    void addChoices() {
        QComboBox* method = makeChoice("Stock model", 11);
        method->addItems({"Automatic", "Composition", "Paths"});
        method->setToolTip("Automatic: the path model if a unit has a workshop appointment or a kilometre limit");
        QComboBox* solver = makeChoice("Solver", 8);
        solver->addItems({"Automatic", "GLPK"});
        if (isInstalled(Solver::Cbc)) solver->addItem("CBC");
        solver->setToolTip("Of the Composition Model. Automatic: CBC if it is installed");
        auto* seconds = new QSpinBox;
        seconds->setObjectName("Stock seconds");
        seconds->setRange(1, 3600);
        seconds->setSuffix(" s");
        seconds->setValue(static_cast<int>(StockOptions().seconds));
        for (const auto& [text, control] :
             {std::pair<const char*, QWidget*>("Plan", makePlanChoice("Plan to run", desk_.workbench())),
              {"Model", method},
              {"Solver", solver},
              {"At most", seconds}}) {
            row_->addWidget(new QLabel(text));
            row_->addWidget(control);
        }
        const auto apply = [=, this] {
            desk_.setOptions({static_cast<StockMethod>(method->currentIndex()),
                              static_cast<Solver>(solver->currentIndex()), static_cast<double>(seconds->value())});
        };
        for (const QComboBox* choice : {method, solver}) connect(choice, &QComboBox::currentIndexChanged, this, apply);
        connect(seconds, &QSpinBox::valueChanged, this, apply);
    }

    QPushButton* addButton(const QString& text, const QString& help, const std::function<void()>& action) {
        QPushButton* button = makeButton(text, this, [this, action] {
            desk_.holdPlan();
            action();
        });
        button->setToolTip(help);
        row_->addWidget(button);
        return button;
    }

    void refresh() {
        const StockStudy* study = desk_.study().get();
        const bool isIdle = !desk_.isWorking();
        for (QPushButton* button : {reschedule_, fit_, planDay_}) button->setEnabled(isIdle && desk_.plan());
        stop_->setEnabled(!isIdle);
        keep_->setEnabled(isIdle && study != nullptr && study->kind != StockStudy::Kind::Kept);
        keep_->setToolTip(study != nullptr && study->kind == StockStudy::Kind::NewDay
                              ? "Make this the scenario's planned circulation"
                              : "Put the plan with this circulation among your plans");
        const bool hasVerdict = study != nullptr && desk_.news().isEmpty();
        verdict_->setText(hasVerdict ? qt(summarise(study->report)) : desk_.news());
        QPalette colours;
        if (hasVerdict && (study->report.tripsWithoutUnit > 0 || !study->report.brokenRestrictions.empty()))
            colours.setColor(QPalette::WindowText, Theme::of(palette()).danger);
        verdict_->setPalette(colours);
        QStringList sentences;
        if (study != nullptr) {
            for (const auto* some : {&study->report.brokenRestrictions, &study->fleet->remarks}) {
                for (const std::string& sentence : *some) sentences << qt(sentence);
            }
            sentences << qt(study->account);
        }
        account_->setText(sentences.join(' '));
    }

    StockDesk& desk_;
    QHBoxLayout* row_;
    QPushButton* reschedule_;
    QPushButton* fit_;
    QPushButton* planDay_;
    QPushButton* stop_;
    QPushButton* keep_;
    QLabel* verdict_ = plainLabel({});
    QLabel* account_ = plainLabel({});
};

}  // namespace

QWidget* makeStockBar(StockDesk& desk) {
    return new StockBar(desk);
}

}  // namespace turnback::ui
