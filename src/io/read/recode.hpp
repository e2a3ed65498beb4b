#pragma once

#include <string>

#include "nearfar/io/read.hpp"

namespace nearfar::io {

/// Turns the raw names and text of a layer's properties into UTF-8. `declared` is the encoding that
/// the file gives, if any. A guess, or a byte that fits no character, gets a note.
void recode(Dataset& dataset, const std::string& declared, const ReadOptions& options);

}  // namespace nearfar::io
