#pragma once

#include <QDialog>

#include "ui/document/workbench.h"

class QCheckBox;
class QComboBox;
class QFormLayout;
class QLabel;
class QListWidget;
class QPushButton;
class QSpinBox;

namespace turnback::ui {

/// Adds an order to the selected plan's concept, or changes one. It shows the order as a sentence while it is filled
/// in.
class OrderDialog : public QDialog {
    Q_OBJECT

public:
    /// The form starts from `draft`, or else from turning at the selected station.
    static void add(Workbench& workbench, QWidget* parent, const std::optional<detail::Order>& draft = std::nullopt);
    static void change(Workbench& workbench, const detail::Concept& orders, std::size_t position, QWidget* parent);

private:
    /// The order at `position` is the one being filled in.
    OrderDialog(Workbench& workbench, detail::Concept orders, std::size_t position, QWidget* parent);

    void listChoices();
    void fillIn(const detail::Order& order);
    [[nodiscard]] detail::Order entered() const;
    void preview();

    Workbench& workbench_;
    detail::Concept orders_;
    std::size_t position_;
    QFormLayout* form_;
    QComboBox* kind_;
    QListWidget* lines_;
    QComboBox* station_;
    QComboBox* to_;
    QSpinBox* count_;
    QSpinBox* minutes_;
    QCheckBox* stops_;
    QLabel* sentence_;
    QPushButton* confirm_ = nullptr;
};

}  // namespace turnback::ui
