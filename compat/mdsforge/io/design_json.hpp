#pragma once

#include "mdsforge/store/design_json.hpp"
