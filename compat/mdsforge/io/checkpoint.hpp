#pragma once

#include "mdsforge/store/checkpoint.hpp"
