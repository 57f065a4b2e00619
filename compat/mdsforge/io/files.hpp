#pragma once

#include "mdsforge/store/files.hpp"
