#pragma once

#include "mdsforge/plan/make_design.hpp"
