#pragma once

#include "mdsforge/read/notation.hpp"
