// What parallel.cpp asks of whoever supplies the threads. Each other file in this folder is one
// supplier, and the build takes the one that NEARFAR_THREADS names.
#pragma once

#include <cstddef>
#include <functional>

#include "nearfar/control.hpp"
#include "support/scope.hpp"

namespace nearfar::threads {

unsigned processors();

// These are called only in a scope that allows more than one thread.

/// Runs the work of a new scope that has fewer threads than the one round it.
void narrow(unsigned threads, const std::function<void()>& work);
/// Both of these pass on an exception of the work, once all that was begun has ended.
void run_both(const std::function<void()>& first, const std::function<void()>& second);
void run_each(std::size_t count, const std::function<void(std::size_t)>& work);

/// `work` as a task that any thread may run.
template <class Work>
auto as_task(const Work& work, const Scope* scope = current_scope()) {
  return [&work, scope](auto... arguments) {
    const InScope in_scope(scope);
    check_interrupt();
    work(arguments...);
  };
}

}  // namespace nearfar::threads
