#include "support/scope.hpp"

#include <utility>

#include "nearfar/control.hpp"

namespace nearfar {
namespace {

// It saves passing the scope down through every builder. It is null again when a call returns, so
// no call can affect another.
thread_local const Scope* scope_of_thread = nullptr;

}  // namespace

const Scope* current_scope() { return scope_of_thread; }

InScope::InScope(const Scope* scope) : before_(std::exchange(scope_of_thread, scope)) {}
InScope::~InScope() { scope_of_thread = before_; }

void check_interrupt() {
  for (const Scope* scope = scope_of_thread; scope != nullptr; scope = scope->outer) {
    if (scope->interrupt != nullptr && (*scope->interrupt)())
      throw Interrupted("the work was interrupted");
  }
}

}  // namespace nearfar
