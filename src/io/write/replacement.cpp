#include "nearfar/io/replacement.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>
#include <set>

#include "io/write/draft.hpp"

namespace nearfar::io {
namespace {

namespace fs = std::filesystem;

/// Where a path leads, through any links, whether or not a file is there yet.
fs::path resolved(const fs::path& start) {
  fs::path path = start;
  std::error_code ignored;
  for (int hops = 0; fs::is_symlink(path, ignored); ++hops) {
    if (hops == 40) refuse_to_write(start, ELOOP);
    path = path.parent_path() / fs::read_symlink(path, ignored);
  }
  return fs::absolute(path, ignored);
}

bool is_there(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(fs::symlink_status(path, ignored));
}

/// So that the new names outlast a loss of power. The files are in place, so nothing fails here.
void sync_folder(const fs::path& folder) {
  const int number = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (number < 0) return;
  fsync(number);
  close(number);
}

}  // namespace

struct Replacement::Change {
  /// Returns an errno, or 0. With `undoable`, the old file is kept under the name `backup`.
  int apply(bool undoable) {
    std::error_code ignored;
    if (fs::is_directory(fs::symlink_status(goal, ignored))) return EISDIR;
    const bool removes = draft.empty();
    if ((undoable || removes) && is_there(goal)) {
      // A second link leaves no moment at which the goal is missing.
      const bool linked = !removes && link(goal.c_str(), backup.c_str()) == 0;
      if (!linked && std::rename(goal.c_str(), backup.c_str()) != 0) return errno;
      has_backup = true;
    }
    if (!removes && std::rename(draft.c_str(), goal.c_str()) != 0) return errno;
    is_placed = !removes;
    return 0;
  }

  void undo() const {
    if (!has_backup) {
      if (is_placed) unlink(goal.c_str());
    } else if (std::rename(backup.c_str(), goal.c_str()) == 0) {
      unlink(backup.c_str());  // still there if both were links to one file
    }
  }

  fs::path shown;
  fs::path goal;
  fs::path draft;  // empty for a removal
  fs::path backup;
  const Change* earlier = nullptr;
  bool is_whole = false;
  bool has_backup = false;
  bool is_placed = false;
};

Replacement::Replacement() = default;
Replacement::~Replacement() { discard(); }

void Replacement::check(const fs::path& path) {
  const fs::path goal = resolved(path);
  struct stat folder = {};
  if (access(goal.parent_path().c_str(), W_OK | X_OK) != 0 ||
      stat(goal.parent_path().c_str(), &folder) != 0) {
    refuse_to_write(path);
  }
  struct stat old = {};
  if (stat(goal.c_str(), &old) != 0) {
    if (errno != ENOENT) refuse_to_write(path);
    return;
  }
  if (S_ISDIR(old.st_mode)) refuse_to_write(path, EISDIR);
  if (!S_ISREG(old.st_mode)) refuse_to_write(path, ENOTSUP);
  if (access(goal.c_str(), W_OK) != 0) refuse_to_write(path);
  const uid_t user = geteuid();
  if ((folder.st_mode & S_ISVTX) != 0 && user != 0 && user != old.st_uid && user != folder.st_uid) {
    refuse_to_write(path, EPERM);
  }
}

Replacement::Change& Replacement::plan(const fs::path& shown, const fs::path& goal, bool writes) {
  changes_.push_back(std::make_unique<Change>(Change{
      shown, goal, writes ? secret_name_beside(goal) : "", secret_name_beside(goal), latest_}));
  latest_ = changes_.back().get();
  return *changes_.back();
}

void Replacement::add(const fs::path& path, const std::function<void(std::ostream&)>& write,
                      const fs::path& like) {
  check(path);
  Change& change = plan(path, resolved(path), true);
  write_draft(change.draft, is_there(change.goal) ? change.goal : like, path, write);
  change.is_whole = true;
}

void Replacement::remove(const fs::path& path) {
  std::error_code ignored;
  if (is_there(path)) plan(path, fs::absolute(path, ignored), false).is_whole = true;
}

void Replacement::commit() {
  for (const auto& change : changes_) {
    const int problem = change->is_whole ? change->apply(change != changes_.back()) : EIO;
    if (problem == 0) continue;
    for (const Change* done = change.get(); done != nullptr; done = done->earlier) done->undo();
    const fs::path shown = change->shown;
    discard();
    latest_ = nullptr;
    changes_.clear();
    refuse_to_write(shown, problem);
  }
  std::set<fs::path> folders;
  for (const auto& change : changes_) {
    if (change->has_backup) unlink(change->backup.c_str());
    folders.insert(change->goal.parent_path());
  }
  for (const fs::path& folder : folders) sync_folder(folder);
  latest_ = nullptr;
  changes_.clear();
}

void Replacement::discard() const noexcept {
  for (const Change* change = latest_; change != nullptr; change = change->earlier) {
    if (!change->draft.empty()) unlink(change->draft.c_str());
  }
}

}  // namespace nearfar::io
