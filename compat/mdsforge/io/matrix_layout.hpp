#pragma once

#include "mdsforge/read/matrix_layout.hpp"
