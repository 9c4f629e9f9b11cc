#pragma once

#include "ui/passengers/flow_desk.h"

class QComboBox;

namespace turnback::ui {

class ElidedLabel;

/// The bar for choosing the plan, the passenger model and the priority rule, with a one-line summary of the result.
class FlowBar : public QWidget {
public:
    explicit FlowBar(FlowDesk& desk);

private:
    void showOptions();
    void showVerdict();

    FlowDesk& desk_;
    QComboBox* model_;
    QComboBox* rule_;
    ElidedLabel* verdict_;
};

}  // namespace turnback::ui
