#include "output.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <deque>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <system_error>

namespace nearfar::cli {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse(const std::string& path, int code = errno) {
  throw Error((path == standard_stream ? "standard output" : path) +
              " cannot be written: " + std::generic_category().message(code));
}

/// Where a path leads, through any links, whether or not a file is there yet.
fs::path resolved(fs::path path) {
  std::error_code ignored;
  for (int hops = 0; hops < 40 && fs::is_symlink(path, ignored); ++hops) {
    path = path.parent_path() / fs::read_symlink(path);
  }
  return fs::absolute(path);
}

/// A device or a pipe, which must be written in place.
bool is_special(const std::string& path) {
  std::error_code ignored;
  return fs::is_other(path, ignored);
}

/// A file under a temporary name, which goes away unless it is kept, also on a fatal signal.
class Draft {
 public:
  explicit Draft(const std::string& path) : shown_(path), goal_(resolved(path)) {
    name_ = goal_.parent_path() / (".nearfar-" + std::to_string(getpid()) + "-" +
                                   std::to_string(earlier_ == nullptr ? 0 : earlier_->depth()));
    latest = this;
    for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE}) {
      if (std::signal(number, remove_all) == SIG_IGN) std::signal(number, SIG_IGN);
    }
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    latest = nullptr;  // drafts only ever end together
    unlink(name_.c_str());
  }

  [[nodiscard]] const fs::path& name() const { return name_; }

  void keep() const {
    std::error_code problem;
    if (const auto old = fs::status(goal_, problem); fs::exists(old)) {
      fs::permissions(name_, old.permissions(), problem);
    }
    fs::rename(name_, goal_, problem);
    if (problem) refuse(shown_, problem.value());
  }

 private:
  [[nodiscard]] int depth() const { return earlier_ == nullptr ? 1 : earlier_->depth() + 1; }

  static void remove_all(int number) {
    for (const Draft* draft = latest; draft != nullptr; draft = draft->earlier_) {
      unlink(draft->name_.c_str());
    }
    std::signal(number, SIG_DFL);
    std::raise(number);
  }

  static inline std::atomic<const Draft*> latest = nullptr;

  const Draft* earlier_ = latest;
  std::string shown_;
  fs::path goal_;
  fs::path name_;
};

void write_whole(std::ostream& stream, const Target& target, const Writer& write) {
  try {
    if (stream) write(stream, target.format);
  } catch (const Error&) {
    if (stream) throw;
  }
  if (!stream.flush()) refuse(target.path);
}

}  // namespace

void check_targets(std::span<const Target> targets) {
  for (const Target& target : targets) {
    if (target.path == standard_stream || is_special(target.path)) continue;
    const fs::path goal = resolved(target.path);
    if (access(goal.parent_path().c_str(), W_OK | X_OK) != 0) refuse(target.path);
    if (fs::is_directory(goal)) refuse(target.path, EISDIR);
    if (fs::exists(goal) && access(goal.c_str(), W_OK) != 0) refuse(target.path);
  }
}

void write_targets(std::span<const Target> targets, const Writer& write) {
  std::signal(SIGXFSZ, SIG_IGN);  // so that a limit on file size is an error like a full disk
  std::deque<Draft> drafts;
  for (const Target& target : targets) {
    if (target.path == standard_stream) continue;
    const bool in_place = is_special(target.path);
    std::ofstream file(in_place ? fs::path(target.path) : drafts.emplace_back(target.path).name(),
                       std::ios::binary);
    write_whole(file, target, write);
    file.close();
    if (!file) refuse(target.path);
  }
  for (const Draft& draft : drafts) draft.keep();
  for (const Target& target : targets) {
    if (target.path == standard_stream) write_whole(std::cout, target, write);
  }
}

}  // namespace nearfar::cli
