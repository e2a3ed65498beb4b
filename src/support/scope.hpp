// Which Control a thread is working under.
#pragma once

#include <atomic>
#include <functional>

namespace nearfar {

/// The limits of one `with_control`, on the stack of its caller.
struct Scope {
  unsigned threads = 0;  ///< the least of this and the outer ones; 0 is all
  const std::function<bool()>* interrupt = nullptr;  ///< null where there is none
  const Scope* outer = nullptr;
  /// See `has_no_far_vertex`.
  bool is_trial = false;
  mutable std::atomic<bool> has_far_vertex = false;
  /// Whether a huge page was slow to come; see buffer.cpp. No result depends on it.
  mutable std::atomic<bool> has_slow_pages = false;
};

/// Null outside any `with_control`.
const Scope* current_scope();

/// The most threads that this thread's work may use; 0 is all.
inline unsigned threads_in_scope() {
  const Scope* scope = current_scope();
  return scope == nullptr ? 0 : scope->threads;
}

/// Puts this thread in a scope while it lives. A task must enter the scope of the thread that made
/// it, since the thread that runs it may be in none, or be waiting within another job.
class InScope {
 public:
  explicit InScope(const Scope* scope);
  InScope(const InScope&) = delete;
  InScope& operator=(const InScope&) = delete;
  ~InScope();

 private:
  const Scope* before_;
};

}  // namespace nearfar
