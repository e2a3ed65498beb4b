#include "work.hpp"

#include <nanobind/nanobind.h>

#include <atomic>
#include <chrono>
#include <exception>
#include <future>
#include <thread>

namespace nearfar::python {
namespace {

using Clock = std::chrono::steady_clock;
constexpr std::chrono::milliseconds between_looks{50};

/// Once the interpreter is shutting down, Python before 3.14 ends a daemon thread that asks for the
/// GIL, by unwinding its stack. That aborts the process at the first `noexcept` frame, and frees
/// objects without the GIL before that. So the thread sleeps here instead, as it does from 3.14.
void take_gil(PyThreadState* state) {
  struct Trap {
    bool is_set = true;
    ~Trap() {
      while (is_set) std::this_thread::sleep_for(std::chrono::hours(1));
    }
  } trap;
  PyEval_RestoreThread(state);
  trap.is_set = false;
}

/// Gives up the GIL until `finish`, but for a look at the signals now and then. Python runs their
/// handlers on its main thread alone, so only the calling thread looks.
class Watch {
 public:
  Watch() : state_(PyEval_SaveThread()) {}

  /// For any thread to call, however often.
  bool is_interrupted() {
    if (std::this_thread::get_id() == caller_ && ++calls_ % 16 == 0 && Clock::now() >= due_) look();
    return interrupted_.load(std::memory_order_relaxed);
  }

  void look() {
    if (interrupted_) return;
    take_gil(state_);
    if (PyErr_CheckSignals() != 0) {
      raised_ = std::make_exception_ptr(nanobind::python_error());
      interrupted_ = true;
    }
    PyEval_SaveThread();
    due_ = Clock::now() + between_looks;
  }

  /// A handler's exception comes before the work's own.
  void finish(const std::exception_ptr& failure) {
    take_gil(state_);
    if (raised_ || failure) std::rethrow_exception(raised_ ? raised_ : failure);
  }

 private:
  std::atomic<bool> interrupted_ = false;
  const std::thread::id caller_ = std::this_thread::get_id();
  // The caller writes the rest, so keep it off the cache line that all threads read.
  alignas(128) unsigned calls_ = 0;
  Clock::time_point due_ = Clock::now() + between_looks;
  PyThreadState* state_;
  std::exception_ptr raised_;
};

}  // namespace

// A caller that takes part in parallel work may wait long for another thread's share, and cannot
// look meanwhile. So large work gets a thread of its own, whose cost only small work would feel.
void run_without_gil(Job job, const std::function<void()>& work) {
  constexpr std::size_t worth_a_thread = 50'000;
  Watch watch;
  std::exception_ptr failure;
  try {
    const Control control{job.threads, [&] { return watch.is_interrupted(); }};
    if (job.size < worth_a_thread || job.threads == 1) {
      with_control(control, work);
    } else {
      // With both policies, the work is left to `get` where no thread can be started.
      std::future<void> done = std::async([&] { with_control(control, work); });
      while (done.wait_for(between_looks) == std::future_status::timeout) watch.look();
      done.get();
    }
  } catch (...) {
    failure = std::current_exception();
  }
  watch.finish(failure);
}

}  // namespace nearfar::python
