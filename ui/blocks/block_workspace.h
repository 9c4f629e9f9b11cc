#pragma once

#include <QWidget>

#include "ui/blocks/block_desk.h"

namespace turnback::ui {

/// The workspace that shows which train goes first on each block of a corridor, and who waits for whom.
class BlockWorkspace : public QWidget {
public:
    explicit BlockWorkspace(Workbench& workbench);

    /// The views that can be exported as pictures.
    [[nodiscard]] QList<QWidget*> pictures() const { return pictures_; }

protected:
    void showEvent(QShowEvent* /*event*/) override { desk_->setActive(true); }
    void hideEvent(QHideEvent* /*event*/) override { desk_->setActive(false); }

private:
    BlockDesk* desk_;
    QList<QWidget*> pictures_;
};

}  // namespace turnback::ui
