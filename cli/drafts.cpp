#include "drafts.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>

namespace nearfar::cli {
namespace {

// Any thread may get the signal, so the handler and the main thread each claim the drafts first.
enum class Claim : std::uint8_t { none, main_thread, handler };

std::atomic<const io::Replacement*> open_drafts = nullptr;
std::atomic<Claim> claim = Claim::none;
std::atomic<int> waiting_signal = 0;

void die_of(int number) {
  std::signal(number, SIG_DFL);
  std::raise(number);
}

void on_fatal_signal(int number) {
  waiting_signal = number;
  if (Claim unclaimed = Claim::none; !claim.compare_exchange_strong(unclaimed, Claim::handler))
    return;
  if (const io::Replacement* files = open_drafts) files->discard();
  die_of(number);
}

void hold_signals() {
  Claim found = Claim::none;
  if (claim.compare_exchange_strong(found, Claim::main_thread) || found != Claim::handler) return;
  for (;;) pause();  // another thread is ending the process
}

}  // namespace

Drafts::Drafts() {
  open_drafts = &files_;
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGXCPU}) {
    if (std::signal(number, on_fatal_signal) == SIG_IGN) std::signal(number, SIG_IGN);
  }
}

Drafts::~Drafts() {
  hold_signals();
  files_.discard();
  open_drafts = nullptr;
  claim = Claim::none;
  if (waiting_signal != 0) die_of(waiting_signal);
}

void Drafts::commit() {
  hold_signals();
  files_.commit();
}

}  // namespace nearfar::cli
