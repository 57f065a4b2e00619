#pragma once

#include "mdsforge/read/matrix_margins.hpp"
