// One thread, as in WebAssembly.
#include "support/threads/supplier.hpp"

namespace nearfar::threads {

unsigned processors() { return 1; }

void narrow(unsigned /*threads*/, const std::function<void()>& work) { work(); }

void run_both(const std::function<void()>& first, const std::function<void()>& second) {
  as_task(first)();
  as_task(second)();
}

void run_each(std::size_t count, const std::function<void(std::size_t)>& work) {
  for (std::size_t i = 0; i < count; ++i) as_task(work)(i);
}

}  // namespace nearfar::threads
