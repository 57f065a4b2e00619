#pragma once

#include "mdsforge/read/matrix_entries.hpp"
