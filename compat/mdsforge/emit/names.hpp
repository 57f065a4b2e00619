#pragma once

#include "mdsforge/design/names.hpp"
