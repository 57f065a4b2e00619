#pragma once

#include "mdsforge/design/datapath.hpp"
#include "mdsforge/plan/datapaths.hpp"
