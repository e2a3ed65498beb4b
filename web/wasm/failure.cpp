// This libc++ cannot unwind the stack. So a `throw` hands its message to JavaScript, which throws
// an Error of its own through all our frames, and never uses this instance again.
#include <algorithm>
#include <cstdlib>
#include <new>
#include <typeinfo>

#include "exchange.hpp"

namespace nearfar::web {

/// The results so far are the error's name and message, and for a site its numbers.
NEARFAR_IMPORT(fail) void fail [[noreturn]] ();

namespace {

[[noreturn]] void fail_as(std::string_view name, std::string_view message) {
  give(name);
  give(message);
  fail();
}

}  // namespace
}  // namespace nearfar::web

// The ABI of C++ gives these their names.
extern "C" void* __cxa_allocate_exception(std::size_t size) noexcept { return operator new(size); }

extern "C" void __cxa_throw(void* thrown, std::type_info* type, void (* /*destroy*/)(void*)) {
  using namespace nearfar;
  using namespace nearfar::web;
  if (*type == typeid(InvalidSite)) {
    const auto& invalid = *static_cast<const InvalidSite*>(thrown);
    give(std::array{invalid.site(), invalid.record()});
    fail_as("InvalidSite", invalid.what());
  }
  if (*type == typeid(InvalidOption))
    fail_as("InvalidOption", static_cast<const InvalidOption*>(thrown)->what());
  if (*type == typeid(TooLarge)) fail_as("TooLarge", static_cast<const TooLarge*>(thrown)->what());
  if (*type == typeid(Error)) fail_as("Error", static_cast<const Error*>(thrown)->what());
  if (*type == typeid(std::length_error) || *type == typeid(std::bad_array_new_length) ||
      *type == typeid(std::bad_alloc)) {
    fail_as("OutOfMemory", "");
  }
  fail_as("Error", std::string("a fault in nearfar: it threw ") + type->name());
}

// Debian's compiler runtime guards its frames with these two, which its WASI library lacks.
extern "C" {
std::uintptr_t __stack_chk_guard = 0x6E66'FF00;
void __stack_chk_fail() { __builtin_trap(); }
}

// The library's own would abort with no word of why.
// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): its names are reserved ones.
void* operator new(std::size_t size) {
  void* block = std::malloc(std::max<std::size_t>(size, 1));
  if (block == nullptr) nearfar::web::fail_as("OutOfMemory", "");
  return block;
}
void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  return std::malloc(std::max<std::size_t>(size, 1));
}
void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
