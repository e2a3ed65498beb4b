// The memory limits of Linux's control groups, which is how containers and batch jobs get theirs.
#pragma once

#include <filesystem>
#include <string_view>

namespace nearfar {

/// The least room, in bytes, that is left in this process's cgroup or in one above it, in version 1
/// or 2. It is infinite where there is no limit. `root` stands for "/".
double room_in_cgroups(const std::filesystem::path& root = "/");

/// The number after `key` in a file of the kernel's, or with no key its first word.
double number_in(const std::filesystem::path& path, std::string_view key, double otherwise);

}  // namespace nearfar
