#pragma once

// The installed engine's interface: read a railway, find plans, and check, score, word and write them.

#include "engine/base/input_error.h"
#include "engine/dispatch/wording.h"
#include "engine/evaluation/shortlist.h"
#include "engine/formats/scenario_folder.h"
#include "engine/formats/train_tables.h"
#include "engine/playbook/fitting.h"
#include "engine/playbook/preparing.h"
#include "engine/rules/check.h"
#include "engine/search/search.h"
#include "engine/store/project_file.h"
