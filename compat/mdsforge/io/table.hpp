#pragma once

#include "mdsforge/report/table.hpp"
