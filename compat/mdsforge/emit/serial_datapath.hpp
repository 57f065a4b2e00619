#pragma once

#include "mdsforge/design/serial_datapath.hpp"
#include "mdsforge/plan/datapaths.hpp"
