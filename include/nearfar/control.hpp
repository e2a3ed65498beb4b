// Limits on any work of the library: how many threads it takes, and when it gives up.
#pragma once

#include <functional>

#include "nearfar/error.hpp"

namespace nearfar {

/// The limits that `with_control` sets. Set the members by name: more may follow them.
struct Control {
  /// The most threads to use; 0 is one for each processor. A call's own options can only lower it.
  unsigned threads = 0;
  /// Asked between the steps of the work, up to millions of times a second and from several threads
  /// at once. Once it returns true it must go on doing so, and the work ends with Interrupted.
  std::function<bool()> interrupt = nullptr;
};

/// Work that was given up at the word of `Control::interrupt`. Its inputs are as they were.
class Interrupted : public Error {
 public:
  using Error::Error;
};

/// Runs `work` on this thread, with every call that it makes to the library under `control`.
/// Calls from other threads are not affected. Where these nest, all their limits hold.
void with_control(const Control& control, const std::function<void()>& work);

/// Throws Interrupted if this thread's work is to be given up. The library's long loops call it,
/// and so may your own.
void check_interrupt();

}  // namespace nearfar
