#pragma once

#include "mdsforge/read/literal.hpp"
