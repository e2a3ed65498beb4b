// The tool's files while they are written.
#pragma once

#include "nearfar/io/replacement.hpp"

namespace nearfar::cli {

/// A Replacement whose drafts also go away on a fatal signal. There is one at a time.
class Drafts {
 public:
  Drafts();
  Drafts(const Drafts&) = delete;
  Drafts& operator=(const Drafts&) = delete;
  ~Drafts();

  io::Replacement& files() { return files_; }
  /// A signal waits until the files are all in place, or all back as they were.
  void commit();

 private:
  io::Replacement files_;
};

}  // namespace nearfar::cli
