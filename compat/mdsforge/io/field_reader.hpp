#pragma once

#include "mdsforge/read/field_reader.hpp"
