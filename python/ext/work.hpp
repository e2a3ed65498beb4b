// Running the library without the GIL, in a way that Ctrl-C and the interpreter's exit can live
// with.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <type_traits>

#include "nearfar/nearfar.hpp"

namespace nearfar::python {

/// What is known of some work before it starts.
struct Job {
  unsigned threads;  ///< as in Options
  std::size_t size;  ///< the sites, edges or queries that it goes through
};

/// A diagram with the limit on threads that it was built under, which holds for all work on it.
struct Built : Diagram {
  unsigned threads;

  [[nodiscard]] Job job(std::size_t more = 0) const {
    return {threads, sites().size() + edges().size() + more};
  }
};

/// Python's signal handlers run meanwhile. If one raises an exception, the work ends and that
/// exception is thrown.
void run_without_gil(Job job, const std::function<void()>& work);

template <class Work>
auto without_gil(Job job, const Work& work) {
  std::optional<std::invoke_result_t<Work>> result;
  run_without_gil(job, [&] { result.emplace(work()); });
  return std::move(*result);
}

}  // namespace nearfar::python
