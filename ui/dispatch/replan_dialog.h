#pragma once

#include <QDialog>

#include "engine/model/stretch.h"
#include "ui/document/workbench.h"

class QCheckBox;
class QLabel;
class QPushButton;

namespace turnback::ui {

class TimeEdit;

/// Takes news of the disruption's end, and plans the rest of the day again. What has run until now is the last version
/// that was issued, or the selected plan if none was.
class ReplanDialog : public QDialog {
    Q_OBJECT

public:
    enum class News : std::uint8_t { NewEnd, Reopened };

    /// Opens the dialog. If there is no plan that can have been running, it shows a message instead.
    static void offer(Workbench& workbench, News news, QWidget* parent);

private:
    /// The fields of one stretch. With a new end it has the time, and with a reopening the box.
    struct Row {
        detail::Stretch stretch;
        TimeEdit* end = nullptr;
        QCheckBox* isOpen = nullptr;
    };

    ReplanDialog(Workbench& workbench, News news, const QString& name, PlanPointer running, QWidget* parent);

    [[nodiscard]] std::vector<Disruption> entered() const;
    [[nodiscard]] QString faultOf(const Disruption& was, const Disruption& is) const;
    void check();
    void replan();

    Workbench& workbench_;
    PlanPointer running_;
    TimeEdit* now_;
    std::vector<Row> rows_;
    QCheckBox* isForecast_;
    TimeEdit* latestEnd_;
    QLabel* fault_;
    QPushButton* confirm_;
};

}  // namespace turnback::ui
