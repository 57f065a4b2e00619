#pragma once

#include "mdsforge/read/circuit_statements.hpp"
