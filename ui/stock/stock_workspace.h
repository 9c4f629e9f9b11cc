#pragma once

#include <QWidget>

#include "ui/stock/stock_desk.h"

namespace turnback::ui {

/// The Stock workspace, which shows whether the selected plan can be run, and with which units.
class StockWorkspace : public QWidget {
public:
    explicit StockWorkspace(Workbench& workbench);

    /// The views that can be exported as pictures.
    [[nodiscard]] const QList<QWidget*>& pictures() const { return pictures_; }

protected:
    void showEvent(QShowEvent* /*event*/) override { desk_->setActive(true); }
    void hideEvent(QHideEvent* /*event*/) override { desk_->setActive(false); }

private:
    StockDesk* desk_;
    QList<QWidget*> pictures_;
};

}  // namespace turnback::ui
