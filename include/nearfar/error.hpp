// Every failure is reported by one of these exceptions, or by std::bad_alloc.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace nearfar {

/// A request that cannot be met. `what()` says why.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A site that no diagram can hold. `what()` is "site N: " followed by the cause.
class InvalidSite : public Error {
 public:
  InvalidSite(std::size_t site, std::size_t record, const std::string& cause);

  [[nodiscard]] std::size_t site() const { return site_; }
  [[nodiscard]] std::size_t record() const { return record_; }
  [[nodiscard]] const char* cause() const { return what() + cause_offset_; }

 private:
  std::size_t site_;
  std::size_t record_;
  std::size_t cause_offset_;
};

/// Options that do not fit the job, such as the sweep for segments.
class InvalidOption : public Error {
 public:
  using Error::Error;
};

/// A result that would pass the memory limit, 32-bit indices or the range of a double.
class TooLarge : public Error {
 public:
  using Error::Error;
};

}  // namespace nearfar
