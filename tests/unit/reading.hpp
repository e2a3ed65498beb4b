// For the tests of readers.
#pragma once

#include "helpers.hpp"
#include "nearfar/io/read.hpp"

namespace nearfar::testing {

inline Points points_in(const std::string& text, const io::ReadOptions& options = {}) {
  const Sites sites = io::parse(text, "file", options).sites;
  return {sites.points().begin(), sites.points().end()};
}

inline Segments segments_in(const std::string& text, const io::ReadOptions& options = {}) {
  const Sites sites = io::parse(text, "file", options).sites;
  return {sites.segments().begin(), sites.segments().end()};
}

inline std::string complaint_about(const std::string& text, const io::ReadOptions& options = {}) {
  return refusal_of<io::ReadError>([&] { io::parse(text, "file", options); });
}

inline std::string notes_on(const std::string& text, const io::ReadOptions& options = {}) {
  std::string all;
  for (const std::string& note : io::parse(text, "file", options).notes) all += note + '\n';
  return all;
}

/// Such as "a=1 b=x ; a=2 b=y ; ".
inline std::string properties_in(const std::string& text, const io::ReadOptions& options = {}) {
  const io::Dataset dataset = io::parse(text, "file", options);
  std::string all;
  for (std::size_t record = 0; record < dataset.sites.record_count(); ++record) {
    for (const io::Property& property : dataset.properties.of(record)) {
      all.append(property.name).append("=").append(property.value).append(" ");
    }
    all += "; ";
  }
  return all;
}

}  // namespace nearfar::testing
