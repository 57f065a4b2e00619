#pragma once

#include "mdsforge/store/output_folder.hpp"
