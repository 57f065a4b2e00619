#pragma once

#include "mdsforge/read/circuit_reader.hpp"
