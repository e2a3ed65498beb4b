#include "support/buffer.hpp"

#include <ctime>
#include <memory>

#include "support/scope.hpp"

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace nearfar {

#ifdef MADV_HUGEPAGE
namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20;

/// Of this thread's work, so that time in which the system ran another does not count.
double seconds_worked() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

/// Returns whether it came quickly. This is only advice, so any call may fail.
bool fetch_huge_page(char* page) {
  const double start = seconds_worked();
  if (madvise(page, huge_page, MADV_HUGEPAGE) != 0) return false;
#ifdef MADV_POPULATE_WRITE
  madvise(page, 1, MADV_POPULATE_WRITE);
#endif
  return seconds_worked() - start < 0.002;
}

}  // namespace

// A huge page that the system has ready takes a fifth of a millisecond to clear, and its 512 small
// ones take up to two. But a virtual machine may have handed its free huge pages back to its host,
// and a crowded system must first make room for one. Either takes several times as long as the
// small pages. So each is fetched here and timed, and after a slow one the job does without.
void fetch_huge_pages(void* block, std::size_t bytes) {
  if (std::align(huge_page, huge_page, block, bytes) == nullptr) return;
  const Scope* job = current_scope();
  while (job != nullptr && job->outer != nullptr) job = job->outer;
  if (job != nullptr && job->has_slow_pages) return;
  for (std::size_t done = 0; done + huge_page <= bytes; done += huge_page) {
    if (fetch_huge_page(static_cast<char*>(block) + done)) continue;
    if (job != nullptr) job->has_slow_pages = true;
    return;
  }
}
#else
void fetch_huge_pages(void* /*block*/, std::size_t /*bytes*/) {}
#endif

}  // namespace nearfar
