#pragma once

#include "mdsforge/read/matrix_lists.hpp"
