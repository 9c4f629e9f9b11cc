#pragma once

#include "ui/setup/sheet.h"

/// The Set-up workspace's tables. For stations, links, trains and demand, a row's number is its index in the scenario.
namespace turnback::ui {

Sheet* makeStationSheet(SetupDesk& desk);
Sheet* makeLinkSheet(SetupDesk& desk);
Sheet* makeLineSheet(SetupDesk& desk);
Sheet* makeTrainSheet(SetupDesk& desk);
/// Lists the calls of the train that is current in `trains`.
Sheet* makeCallSheet(SetupDesk& desk, Sheet& trains);
Sheet* makeDemandSheet(SetupDesk& desk);
/// These two have a tab for each table of the fleet, or of the blocks.
QWidget* makeFleetSheets(SetupDesk& desk);
QWidget* makeBlockSheets(SetupDesk& desk);
Sheet* makeSettingsSheet(SetupDesk& desk);

inline constexpr int kMostPlaces = 1'000'000;

}  // namespace turnback::ui
