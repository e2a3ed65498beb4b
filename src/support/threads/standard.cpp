// The standard library's threads, with no pool. Each fork parts the threads of its scope between
// its two sides, so that no more run than were allowed.
#include <algorithm>
#include <atomic>
#include <future>
#include <thread>

#include "nearfar/options.hpp"
#include "support/threads/supplier.hpp"

namespace nearfar::threads {
namespace {

/// Runs `work` once on each thread of the scope, but on at most `most`.
void on_each_thread(std::size_t most, const std::function<void()>& work) {
  if (most == 1 || usable_threads(threads_in_scope()) == 1) {
    work();
  } else {
    run_both([&] { on_each_thread(most - most / 2, work); },
             [&] { on_each_thread(most / 2, work); });
  }
}

}  // namespace

unsigned processors() {
  static const unsigned count = std::max(1U, std::thread::hardware_concurrency());
  return count;
}

void narrow(unsigned /*threads*/, const std::function<void()>& work) { work(); }

void run_both(const std::function<void()>& first, const std::function<void()>& second) {
  const unsigned threads = usable_threads(threads_in_scope());
  const Scope own{.threads = threads - threads / 2, .outer = current_scope()};
  const Scope other{.threads = std::max(1U, threads / 2), .outer = current_scope()};
  // With both policies, the work is left to `get` where no thread can be started.
  const std::launch policy =
      threads == 1 ? std::launch::deferred : std::launch::async | std::launch::deferred;
  std::future<void> done = std::async(policy, as_task(second, &other));
  as_task(first, &own)();
  done.get();
}

// Each thread takes the next number, until there is none or one of them has failed.
void run_each(std::size_t count, const std::function<void(std::size_t)>& work) {
  std::atomic<std::size_t> next = 0;
  on_each_thread(count, [&] {
    struct Closer {
      std::atomic<std::size_t>& next;
      std::size_t count;
      ~Closer() { next = count; }
    } const closer{next, count};
    for (std::size_t i = next++; i < count; i = next++) as_task(work)(i);
  });
}

}  // namespace nearfar::threads
