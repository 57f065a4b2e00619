#pragma once

#include "mdsforge/read/source_text.hpp"
