#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "nearfar/diagram.hpp"
#include "support/derived/properties.hpp"

namespace nearfar::fuzz {

/// These abort on a fault.
void try_builder(SiteKind kind, Mode mode, std::span<const std::uint8_t> bytes);
void try_weighted(SiteKind kind, Mode mode, std::span<const std::uint8_t> bytes);
void try_property(const testing::Property& property, std::span<const std::uint8_t> bytes);
/// The text starts with `opening`, which steers it to one parser.
void try_reader(const std::string& opening, std::span<const std::uint8_t> bytes);

}  // namespace nearfar::fuzz
