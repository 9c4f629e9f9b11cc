#pragma once

#include "ui/playbook/playbook_desk.h"

class QWidget;

namespace turnback::ui {

/// Makes a map that ranks the links by the passenger cost that remains in their worst case.
QWidget* makeRankingMap(PlaybookDesk& desk);
/// Makes the table of cases, link by link: failed cases first, and then from the worst link down.
QWidget* makeCasePane(PlaybookDesk& desk);
/// Makes the table of the selected case's measures. Its button "Open in Dispatch" calls `open`.
QWidget* makeConceptPane(PlaybookDesk& desk, const std::function<void()>& open);

}  // namespace turnback::ui
