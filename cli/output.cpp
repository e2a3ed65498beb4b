#include "output.hpp"

#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <system_error>

#include "drafts.hpp"

namespace nearfar::cli {
namespace {

std::optional<io::LayerFormat> layer_format(Format format) {
  switch (format) {
    case Format::geojson:
      return io::LayerFormat::geojson;
    case Format::shp:
      return io::LayerFormat::shapefile;
    case Format::gpkg:
      return io::LayerFormat::geopackage;
    case Format::fgb:
      return io::LayerFormat::flatgeobuf;
    default:
      return std::nullopt;
  }
}

/// Standard output, a device or a pipe, which must be written in place.
bool is_stream(const Target& target) {
  std::error_code ignored;
  return target.path == standard_stream || std::filesystem::is_other(target.path, ignored);
}

std::string shown_target(const Target& target) {
  return target.path == standard_stream ? "standard output" : target.path;
}

/// Returns false if it is standard output and its reader has left, as `head` does.
bool write_in_place(const Target& target, const std::function<void(std::ostream&)>& write) {
  const bool prints = target.path == standard_stream;
  std::ofstream file;
  if (!prints) file.open(target.path, std::ios::binary);
  std::ostream& stream = prints ? std::cout : file;
  try {
    if (stream) write(stream);
  } catch (const Error&) {
    if (stream) throw;
  }
  if (stream.flush()) return true;
  const int code = errno;
  if (prints && code == EPIPE) return false;
  throw Error(shown_target(target) +
              " cannot be written: " + std::generic_category().message(code));
}

}  // namespace

void check_targets(std::span<const Target> targets) {
  for (const Target& target : targets) {
    if (const auto format = layer_format(target.format)) io::require_format(*format);
    if (!is_stream(target)) io::Replacement::check(target.path);
  }
}

void write_targets(std::span<const Target> targets, const io::Layer& layer, const Writer& write,
                   Progress& progress) {
  std::signal(SIGXFSZ, SIG_IGN);  // so that a limit on file size is an error like a full disk
  Drafts drafts;
  const auto tell = [&](const Target& target, const std::vector<std::string>& notes) {
    for (const std::string& note : notes) progress.note(shown_target(target) + ": " + note);
  };
  for (const Target& target : targets) {
    if (is_stream(target)) continue;
    progress.step("writing");
    if (const auto format = layer_format(target.format)) {
      tell(target, io::write_layer(drafts.files(), target.path, layer, *format));
    } else {
      drafts.files().add(target.path, [&](std::ostream& out) { write(out, target.format); });
    }
  }

  // What goes to a stream cannot be taken back, so it waits for the drafts, and the files for it.
  std::signal(SIGPIPE, SIG_IGN);
  bool is_heard = true;
  for (const Target& target : targets) {
    if (!is_stream(target)) continue;
    progress.step(target.path == standard_stream && isatty(STDOUT_FILENO) != 0 ? "" : "writing");
    is_heard &= write_in_place(target, [&](std::ostream& out) {
      const auto format = layer_format(target.format);
      if (!format) return write(out, target.format);
      tell(target, io::write_layer(out, "nearfar", layer, *format));
    });
  }
  drafts.commit();
  std::signal(SIGPIPE, SIG_DFL);
  if (!is_heard) std::raise(SIGPIPE);
}

}  // namespace nearfar::cli
