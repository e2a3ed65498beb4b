#include "io/write/draft.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

#include <cstdio>
#include <memory>
#include <ostream>
#include <random>
#include <system_error>
#include <vector>

#include "nearfar/error.hpp"

namespace nearfar::io {
namespace {

/// A stream's way into a C file, since std::ofstream can neither open exclusively nor sync.
class FileBuffer : public std::streambuf {
 public:
  explicit FileBuffer(std::FILE* file) : file_(file) {}

  /// The errno of a failed write, or 0.
  [[nodiscard]] int problem() const { return problem_; }

 protected:
  std::streamsize xsputn(const char* bytes, std::streamsize size) override {
    const auto count = static_cast<std::size_t>(size);
    if (std::fwrite(bytes, 1, count, file_) == count) return size;
    problem_ = errno;
    return 0;
  }

  int_type overflow(int_type c) override {
    if (c == traits_type::eof()) return 0;
    const char byte = traits_type::to_char_type(c);
    return xsputn(&byte, 1) == 1 ? c : traits_type::eof();
  }

 private:
  std::FILE* file_;
  int problem_ = 0;
};

/// As far as we may. Some file systems have no permissions, and only root gives a file away.
void copy_access(int file, [[maybe_unused]] const std::filesystem::path& like,
                 const struct stat& old) {
  [[maybe_unused]] const bool owned = fchown(file, old.st_uid, old.st_gid) == 0 ||
                                      fchown(file, static_cast<uid_t>(-1), old.st_gid) == 0;
#ifdef __linux__
  constexpr const char* access_list = "system.posix_acl_access";
  std::vector<char> list(1 << 16);
  const ssize_t size = getxattr(like.c_str(), access_list, list.data(), list.size());
  if (size > 0) {
    fsetxattr(file, access_list, list.data(), static_cast<std::size_t>(size), 0);
  } else {
    fremovexattr(file, access_list);  // any that the folder hands down
  }
#endif
  fchmod(file, old.st_mode & 0777);
}

}  // namespace

void refuse_to_write(const std::filesystem::path& shown, int code) {
  throw Error(shown.string() + " cannot be written: " + std::generic_category().message(code));
}

std::filesystem::path secret_name_beside(const std::filesystem::path& goal) {
  std::random_device chance;
  return goal.parent_path() /
         fmt::format(".nearfar-{:08x}{:08x}{:08x}{:08x}", chance(), chance(), chance(), chance());
}

void write_draft(const std::filesystem::path& name, const std::filesystem::path& like,
                 const std::filesystem::path& shown,
                 const std::function<void(std::ostream&)>& write) {
  struct stat old = {};
  const bool inherits = stat(like.c_str(), &old) == 0;
  // Nobody else may open it before it is in the old file's group.
  const int number = open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                          inherits ? old.st_mode & 0700 : 0666);
  if (number < 0) refuse_to_write(shown);
  if (inherits) copy_access(number, like, old);
  const auto close_file = [](std::FILE* open_file) { std::fclose(open_file); };
  std::unique_ptr<std::FILE, decltype(close_file)> file(fdopen(number, "wb"));
  if (!file) {
    close(number);
    refuse_to_write(shown, ENOMEM);
  }

  FileBuffer buffer(file.get());
  std::ostream stream(&buffer);
  try {
    write(stream);
  } catch (const Error&) {
    if (buffer.problem() == 0) throw;
  }
  if (!stream) refuse_to_write(shown, buffer.problem() == 0 ? EIO : buffer.problem());
  if (std::fflush(file.get()) != 0) refuse_to_write(shown);
  if (fsync(number) != 0 && errno != EINVAL) refuse_to_write(shown);  // EINVAL: it has no syncing
  if (std::fclose(file.release()) != 0) refuse_to_write(shown);
}

}  // namespace nearfar::io
