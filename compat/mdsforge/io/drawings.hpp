#pragma once

#include "mdsforge/report/drawings.hpp"
#include "mdsforge/plan/make_design.hpp"
