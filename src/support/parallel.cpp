#include "support/parallel.hpp"

#include <algorithm>

#include "nearfar/control.hpp"
#include "nearfar/options.hpp"
#include "support/scope.hpp"
#include "support/threads/supplier.hpp"

namespace nearfar {

unsigned usable_threads(unsigned threads) {
  return threads == 0 ? threads::processors() : std::min(threads, threads::processors());
}

void with_control(const Control& control, const std::function<void()>& work) {
  const unsigned allowed = threads_in_scope();
  const bool narrows =
      control.threads == 1 || (control.threads != 0 && control.threads < usable_threads(allowed));
  const Scope scope{.threads = narrows ? control.threads : allowed,
                    .interrupt = control.interrupt ? &control.interrupt : nullptr,
                    .outer = current_scope()};
  const InScope in_scope(&scope);
  if (narrows && scope.threads > 1) {
    threads::narrow(scope.threads, work);
  } else {
    work();
  }
}

void with_threads(unsigned threads, const std::function<void()>& work) {
  with_control({.threads = threads}, work);
}

void in_parallel(const std::function<void()>& first, const std::function<void()>& second) {
  if (threads_in_scope() == 1) {
    threads::as_task(first)();
    threads::as_task(second)();
  } else {
    threads::run_both(first, second);
  }
}

void for_blocks(std::size_t count, std::size_t size,
                const std::function<void(std::size_t, std::size_t)>& work) {
  const auto run_block = [&](std::size_t block) {
    work(block * size, block * size + std::min(size, count - block * size));
  };
  const std::size_t blocks = block_count(count, size);
  if (blocks > 1 && threads_in_scope() != 1) {
    threads::run_each(blocks, run_block);
    return;
  }
  for (std::size_t block = 0; block < blocks; ++block) {
    check_interrupt();
    run_block(block);
  }
}

}  // namespace nearfar
