#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_invoke.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include "support/threads/supplier.hpp"

namespace nearfar::threads {
namespace {

/// When a task throws, oneTBB cancels its group and by default the groups nested in it. Those would
/// return as if done, and their callers go on with half-filled arrays. So each group stands alone.
tbb::task_group_context lone_group() { return {tbb::task_group_context::isolated}; }

}  // namespace

unsigned processors() { return static_cast<unsigned>(tbb::info::default_concurrency()); }

void narrow(unsigned threads, const std::function<void()>& work) {
  tbb::task_arena(static_cast<int>(threads)).execute(as_task(work));
}

void run_both(const std::function<void()>& first, const std::function<void()>& second) {
  tbb::task_group_context group = lone_group();
  tbb::parallel_invoke(as_task(first), as_task(second), group);
}

void run_each(std::size_t count, const std::function<void(std::size_t)>& work) {
  tbb::task_group_context group = lone_group();
  tbb::parallel_for(std::size_t{0}, count, as_task(work), group);
}

}  // namespace nearfar::threads
