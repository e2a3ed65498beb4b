// The units of drawings.
#pragma once

#include <array>

namespace nearfar::io {

inline constexpr double millimeters_per_inch = 25.4;

/// The millimetres in a unit, by its number in DXF's $INSUNITS: none, inches, feet, miles,
/// millimetres, centimetres, metres, kilometres, microinches, mils, yards, angstroms, nanometres,
/// microns and decimetres.
inline constexpr std::array<double, 15> dxf_units{
    0, 25.4, 304.8, 1609344, 1, 10, 1000, 1e6, 25.4e-6, 25.4e-3, 914.4, 1e-7, 1e-6, 1e-3, 100};

}  // namespace nearfar::io
