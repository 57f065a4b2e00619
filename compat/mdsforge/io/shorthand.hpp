#pragma once

#include "mdsforge/read/shorthand.hpp"
