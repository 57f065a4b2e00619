#pragma once

#include "mdsforge/read/limits.hpp"
