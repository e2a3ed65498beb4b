// Preconditions and invariants.
#pragma once

namespace nearfar {

/// Names the broken condition on standard error, and aborts. Only NEARFAR_ASSERT calls it.
[[noreturn]] void fail_assertion(const char* condition, const char* file, int line);

}  // namespace nearfar

/// Checked where NEARFAR_ASSERTIONS is defined, as it is for the sanitizers and the fuzzer. In a
/// release the condition is compiled but never evaluated, so it may be dear, and must have no side
/// effect.
#ifdef NEARFAR_ASSERTIONS
#define NEARFAR_ASSERT(...) \
  ((__VA_ARGS__) ? void() : ::nearfar::fail_assertion(#__VA_ARGS__, __FILE__, __LINE__))
#else
#define NEARFAR_ASSERT(...) (false ? static_cast<void>(__VA_ARGS__) : void())
#endif
