#include "support/buffer.hpp"

#include <chrono>
#include <memory>

#include "support/scope.hpp"

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace nearfar {

// A huge page that the system has ready takes a fifth of a millisecond to clear, and its 512 small
// ones take up to two. But a virtual machine may have handed its free huge pages back to its host,
// and a crowded system must first make room for one. Either takes several times as long as the
// small pages. So each is fetched here and timed, and after two slow ones in a row the rest of the
// job does without. All of this is only advice, so any call may fail.
void fetch_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = std::size_t{2} << 20;
  constexpr int patience = 2;
  if (std::align(huge_page, huge_page, block, bytes) == nullptr) return;
  const Scope* job = current_scope();
  while (job != nullptr && job->outer != nullptr) job = job->outer;
  std::atomic<int> own = 0;
  std::atomic<int>& slow_pages = job != nullptr ? job->slow_pages : own;
  for (std::size_t done = 0; done + huge_page <= bytes && slow_pages < patience;
       done += huge_page) {
    char* const page = static_cast<char*>(block) + done;
    if (madvise(page, huge_page, MADV_HUGEPAGE) != 0) return;
#ifdef MADV_POPULATE_WRITE
    const auto start = std::chrono::steady_clock::now();
    madvise(page, 1, MADV_POPULATE_WRITE);
    const bool is_slow = std::chrono::steady_clock::now() - start > std::chrono::milliseconds(2);
    slow_pages = is_slow ? slow_pages + 1 : 0;
#endif
  }
#endif
}

}  // namespace nearfar
