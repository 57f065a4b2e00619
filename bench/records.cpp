// Optimises every matrix of a folder from scratch, and prints the counts beside a table of records.
#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <iostream>

#include "bench/table.hpp"
#include "mdsforge/emit/exports.hpp"
#include "mdsforge/io/circuit_reader.hpp"
#include "mdsforge/io/matrix_source.hpp"
#include "mdsforge/io/text_file.hpp"
