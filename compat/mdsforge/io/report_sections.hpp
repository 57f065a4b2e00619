#pragma once

#include "mdsforge/report/report_sections.hpp"
#include "mdsforge/plan/make_design.hpp"
