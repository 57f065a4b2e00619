#pragma once

#include "mdsforge/read/matrix_reader.hpp"
