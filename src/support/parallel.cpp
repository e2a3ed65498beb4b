#include "support/parallel.hpp"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_invoke.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>

#include "nearfar/options.hpp"

namespace nearfar {

unsigned usable_threads(unsigned threads) {
  const auto processors = static_cast<unsigned>(tbb::info::default_concurrency());
  return threads == 0 ? processors : std::min(threads, processors);
}

void with_threads(unsigned threads, const std::function<void()>& work) {
  if (usable_threads(threads) == usable_threads(0)) {
    work();
  } else {
    tbb::task_arena(static_cast<int>(threads)).execute(work);
  }
}

void in_parallel(const std::function<void()>& first, const std::function<void()>& second) {
  tbb::parallel_invoke(first, second);
}

void for_blocks(std::size_t count, std::size_t size,
                const std::function<void(std::size_t, std::size_t)>& work) {
  if (count > size) {
    tbb::parallel_for(std::size_t{0}, count, size,
                      [&](std::size_t begin) { work(begin, std::min(count, begin + size)); });
  } else if (count > 0) {
    work(0, count);
  }
}

}  // namespace nearfar
