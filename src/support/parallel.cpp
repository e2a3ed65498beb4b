#include "support/parallel.hpp"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_invoke.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>
#include <future>

#include "nearfar/control.hpp"
#include "nearfar/options.hpp"
#include "support/scope.hpp"

namespace nearfar {
namespace {

// The thread sanitizer cannot see how a packaged oneTBB synchronizes, and would report every task.
// So `make test-threads` runs the same tasks on plain threads.
#ifdef NEARFAR_PLAIN_THREADS
constexpr bool plain_threads = true;
#else
constexpr bool plain_threads = false;
#endif

bool is_serial(const Scope* scope) { return scope != nullptr && scope->threads == 1; }

/// `work` as a task that any thread may run.
template <class Work>
auto as_task(const Work& work) {
  return [&work, scope = current_scope()](auto... arguments) {
    const InScope in_scope(scope);
    check_interrupt();
    work(arguments...);
  };
}

/// When a task throws, oneTBB cancels its group and by default the groups nested in it. Those would
/// return as if done, and their callers go on with half-filled arrays. So each group stands alone.
tbb::task_group_context lone_group() { return {tbb::task_group_context::isolated}; }

}  // namespace

unsigned usable_threads(unsigned threads) {
  const auto processors = static_cast<unsigned>(tbb::info::default_concurrency());
  return threads == 0 ? processors : std::min(threads, processors);
}

void with_control(const Control& control, const std::function<void()>& work) {
  const Scope* outer = current_scope();
  const unsigned allowed = outer == nullptr ? 0 : outer->threads;
  const bool narrows =
      control.threads == 1 || (control.threads != 0 && control.threads < usable_threads(allowed));
  const Scope scope{narrows ? control.threads : allowed, &control.interrupt, outer};
  const InScope in_scope(&scope);
  if (plain_threads || !narrows || is_serial(&scope)) {
    work();
  } else {
    tbb::task_arena(static_cast<int>(scope.threads)).execute(as_task(work));
  }
}

void with_threads(unsigned threads, const std::function<void()>& work) {
  with_control({.threads = threads}, work);
}

void in_parallel(const std::function<void()>& first, const std::function<void()>& second) {
  if (is_serial(current_scope())) {
    as_task(first)();
    as_task(second)();
  } else if constexpr (plain_threads) {
    std::future<void> other = std::async(std::launch::async, as_task(second));
    as_task(first)();
    other.get();
  } else {
    tbb::task_group_context group = lone_group();
    tbb::parallel_invoke(as_task(first), as_task(second), group);
  }
}

void for_blocks(std::size_t count, std::size_t size,
                const std::function<void(std::size_t, std::size_t)>& work) {
  const auto run_block = [&](std::size_t begin) { work(begin, std::min(count, begin + size)); };
  const auto run_blocks = [&](std::size_t begin, std::size_t step) {
    for (; begin < count; begin += step) {
      check_interrupt();
      run_block(begin);
    }
  };
  if (count <= size || is_serial(current_scope())) {
    run_blocks(0, size);
  } else if constexpr (plain_threads) {
    in_parallel([&] { run_blocks(0, 2 * size); }, [&] { run_blocks(size, 2 * size); });
  } else {
    tbb::task_group_context group = lone_group();
    tbb::parallel_for(std::size_t{0}, count, size, as_task(run_block), group);
  }
}

}  // namespace nearfar
