#pragma once

#include "mdsforge/report/matrix_formats.hpp"
