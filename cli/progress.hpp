// Tells a user at a terminal what long work is doing.
#pragma once

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

namespace nearfar::cli {

/// Keeps one line on standard error up to date, once the work has taken half a second. It prints
/// nothing unless standard error is a terminal.
class Progress {
 public:
  explicit Progress(bool quiet);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  /// Names the work that starts now. With no name, the line is cleared for other output.
  void step(std::string name);
  /// Prints a note on a line of its own, on a terminal or not, unless quiet.
  void note(const std::string& text);

 private:
  void tick();
  void clear();

  bool quiet_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::mutex mutex_;
  std::condition_variable wake_;
  std::string step_;
  bool shown_ = false;
  bool done_ = false;
  std::thread ticker_;
};

}  // namespace nearfar::cli
