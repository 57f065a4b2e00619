#pragma once

#include "mdsforge/read/matrix_lexer.hpp"
