#include "support/parallel.hpp"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_invoke.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <future>

#include "nearfar/options.hpp"

namespace nearfar {
namespace {

// The thread sanitizer cannot see how a packaged oneTBB synchronizes, and would report every task.
// So `make test-threads` runs the same tasks on plain threads.
#ifdef NEARFAR_PLAIN_THREADS
constexpr bool plain_threads = true;
#else
constexpr bool plain_threads = false;
#endif

}  // namespace

unsigned usable_threads(unsigned threads) {
  const auto processors = static_cast<unsigned>(tbb::info::default_concurrency());
  return threads == 0 ? processors : std::min(threads, processors);
}

void with_threads(unsigned threads, const std::function<void()>& work) {
  if (plain_threads || usable_threads(threads) == usable_threads(0)) {
    work();
  } else {
    tbb::task_arena(static_cast<int>(threads)).execute(work);
  }
}

void in_parallel(const std::function<void()>& first, const std::function<void()>& second) {
  if constexpr (plain_threads) {
    std::future<void> other = std::async(std::launch::async, second);
    first();
    other.get();
  } else {
    tbb::parallel_invoke(first, second);
  }
}

void for_blocks(std::size_t count, std::size_t size,
                const std::function<void(std::size_t, std::size_t)>& work) {
  const auto run_block = [&](std::size_t begin) { work(begin, std::min(count, begin + size)); };
  const auto every_other = [&](std::size_t begin) {
    for (; begin < count; begin += 2 * size) run_block(begin);
  };
  if (count <= size) {
    every_other(0);
  } else if constexpr (plain_threads) {
    in_parallel([&] { every_other(0); }, [&] { every_other(size); });
  } else {
    tbb::parallel_for(std::size_t{0}, count, size, run_block);
  }
}

}  // namespace nearfar
