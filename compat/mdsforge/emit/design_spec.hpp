#pragma once

#include "mdsforge/design/design_spec.hpp"
