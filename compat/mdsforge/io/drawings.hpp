#pragma once

#include "mdsforge/plan/make_design.hpp"
#include "mdsforge/report/drawings.hpp"
