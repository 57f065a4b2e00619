#pragma once

#include "mdsforge/design/design_report.hpp"
#include "mdsforge/plan/make_design.hpp"
