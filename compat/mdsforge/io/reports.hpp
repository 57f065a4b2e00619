#pragma once

#include "mdsforge/report/reports.hpp"
#include "mdsforge/plan/make_design.hpp"
