// Files that appear together and whole, or not at all.
#pragma once

#include <atomic>
#include <filesystem>
#include <functional>
#include <iosfwd>
#include <memory>
#include <vector>

namespace nearfar::io {

/// Each file is written as a draft beside its goal, and all take their places in `commit`. Until
/// then, and if that fails, every old file is as it was. The members throw Error.
class Replacement {
 public:
  Replacement();
  Replacement(const Replacement&) = delete;
  Replacement& operator=(const Replacement&) = delete;
  ~Replacement();

  /// Throws for a file that surely cannot be written, so that no long work is wasted.
  static void check(const std::filesystem::path& path);

  /// Has `write` fill a draft, and syncs it. A link is followed. The draft has the old file's
  /// permissions, or if there is none those of the file `like`, or else the usual ones.
  void add(const std::filesystem::path& path, const std::function<void(std::ostream&)>& write,
           const std::filesystem::path& like = {});
  /// The file will be gone, if it is there.
  void remove(const std::filesystem::path& path);
  void commit();

  /// Deletes the drafts. A signal handler may call it, but not during `commit`.
  void discard() const noexcept;

 private:
  struct Change;

  Change& plan(const std::filesystem::path& shown, const std::filesystem::path& goal, bool writes);

  std::vector<std::unique_ptr<Change>> changes_;
  std::atomic<const Change*> latest_ = nullptr;  // the same as a list, for `discard`
};

}  // namespace nearfar::io
