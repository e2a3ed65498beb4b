// Signs that rows are not what they seem. Any text may part their numbers, so without these checks
// almost any file would pass for rows.
#pragma once

#include <string_view>

#include "io/read/collector.hpp"

namespace nearfar::io {

/// A first row of 0,1 is what pandas writes above a frame with no names. It gets a note.
void note_numbered_header(std::string_view text, Collector& collector);

/// Throws Fault for a row that has a geometry among other numbers. Labels such as `lat=` that
/// belie the order of the numbers get a note.
void check_labels(std::string_view row, Collector& collector);

/// A row such as `1 200;3 000`, whose cells could each be one number, gets a note.
void note_groups(std::string_view row, Collector& collector);

/// For a row with a number such as `(4)` or `4-`, which accountants mean as negative.
void note_odd_sign(std::string_view row, Collector& collector);

}  // namespace nearfar::io
