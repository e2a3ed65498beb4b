#include <csignal>
#include <cstdio>
#include <iostream>
#include <new>

#include "commands.hpp"

namespace nearfar::cli {
namespace {

constexpr int bad_input = 1;
constexpr int bad_usage = 2;

int fail(int status, const char* message) {
  std::fprintf(stderr, "nearfar: %s\n", message);
  if (status == bad_usage) std::fputs("See nearfar --help.\n", stderr);
  return status;
}

}  // namespace
}  // namespace nearfar::cli

int main(int count, char** words) {
  using namespace nearfar::cli;
  std::ios::sync_with_stdio(false);
  std::signal(SIGPIPE, SIG_DFL);  // a closed pipe ends us quietly, even if our parent ignores it
  try {
    if (const auto arguments = parse_arguments(count, words)) {
      nearfar::with_control({.threads = arguments->building.threads}, [&] {
        Job job(*arguments);
        run(job);
      });
    }
    return 0;
  } catch (const UsageError& error) {
    return fail(bad_usage, error.what());
  } catch (const nearfar::InvalidOption& error) {
    return fail(bad_usage, error.what());
  } catch (const std::bad_alloc&) {
    return fail(bad_input, "out of memory; use fewer sites or allow more memory");
  } catch (const std::exception& error) {
    return fail(bad_input, error.what());
  }
}
