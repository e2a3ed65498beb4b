#pragma once

namespace nearfar {

/// The bytes that this process can still get, as far as its system tells.
double available_memory();

}  // namespace nearfar
