// usage: program SAVED
// Uses every name in the headers of the first release. It writes a file in the current folder.
#include <exception>
#include <iostream>

#include "check.hpp"

namespace {

int checks = 0;
int failures = 0;

}  // namespace

void release::check(bool holds, const char* file, int line) {
  ++checks;
  if (holds) return;
  ++failures;
  std::cerr << file << ':' << line << ": this no longer holds\n";
}

int main(int count, char** words) {
  if (count != 2) return 2;
  try {
    release::use_sites();
    release::use_diagrams();
    release::use_results();
    release::use_files(words[1]);
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
  std::cout << checks - failures << " of " << checks << " checks hold\n";
  return failures == 0 ? 0 : 1;
}
