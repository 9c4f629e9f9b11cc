#pragma once

#include <QDialog>

#include "ui/document/workbench.h"

namespace turnback::ui {

class Chart;
class RecordTable;

/// How the search on show has come along, and what each operator has done (Binder 2017, section 5.4.3).
class ProgressWindow : public QDialog {
public:
    ProgressWindow(Workbench& workbench, QWidget* parent);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void refresh();

    const Searcher& searcher_;
    Chart* quality_;
    RecordTable* operators_;
};

}  // namespace turnback::ui
