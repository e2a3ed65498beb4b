#include "progress.hpp"

#include <unistd.h>

#include <cstdio>
#include <utility>

namespace nearfar::cli {

using namespace std::chrono_literals;

Progress::Progress(bool quiet) : quiet_(quiet) {
  if (!quiet && isatty(STDERR_FILENO) != 0) ticker_ = std::thread(&Progress::tick, this);
}

Progress::~Progress() {
  {
    const std::lock_guard lock(mutex_);
    done_ = true;
    clear();
  }
  wake_.notify_one();
  if (ticker_.joinable()) ticker_.join();
}

void Progress::step(std::string name) {
  const std::lock_guard lock(mutex_);
  step_ = std::move(name);
  if (step_.empty()) clear();
}

void Progress::note(const std::string& text) {
  if (quiet_) return;
  const std::lock_guard lock(mutex_);
  clear();
  std::fprintf(stderr, "nearfar: note: %s\n", text.c_str());
}

void Progress::tick() {
  std::unique_lock lock(mutex_);
  for (auto pause = 500ms; !wake_.wait_for(lock, pause, [&] { return done_; }); pause = 100ms) {
    if (step_.empty()) continue;
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start_;
    std::fprintf(stderr, "\r%s... %.1f s\x1B[K", step_.c_str(), time.count());
    shown_ = true;
  }
}

void Progress::clear() {
  if (std::exchange(shown_, false)) std::fputs("\r\x1B[K", stderr);
}

}  // namespace nearfar::cli
