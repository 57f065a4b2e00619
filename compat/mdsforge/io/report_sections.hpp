#pragma once

#include "mdsforge/plan/make_design.hpp"
#include "mdsforge/report/report_sections.hpp"
