// One new file, written safely.
#pragma once

#include <cerrno>
#include <filesystem>
#include <functional>
#include <iosfwd>

namespace nearfar::io {

/// Throws Error with the system's reason.
[[noreturn]] void refuse_to_write(const std::filesystem::path& shown, int code = errno);

/// A name in the same folder that nobody can guess.
std::filesystem::path secret_name_beside(const std::filesystem::path& goal);

/// Creates the file, which must not exist, with the owner and permissions of `like` if that exists.
/// Then has `write` fill it, and syncs it. Messages call it `shown`.
void write_draft(const std::filesystem::path& name, const std::filesystem::path& like,
                 const std::filesystem::path& shown,
                 const std::function<void(std::ostream&)>& write);

}  // namespace nearfar::io
