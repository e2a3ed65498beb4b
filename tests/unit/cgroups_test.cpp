#include "support/cgroups.hpp"

#include <cmath>
#include <cstdlib>
#include <fstream>

#include "helpers.hpp"

namespace nearfar::testing {
namespace {

/// A folder that stands for the root of the file system.
class Cgroups : public ::testing::Test {
 protected:
  void SetUp() override { ASSERT_NE(mkdtemp(root_.data()), nullptr); }
  void TearDown() override { std::filesystem::remove_all(root_); }

  void put(const std::string& name, const std::string& text) const {
    const std::filesystem::path path = root_ + name;
    std::filesystem::create_directories(path.parent_path());
    std::ofstream(path) << text << '\n';
  }
  [[nodiscard]] double room() const { return room_in_cgroups(root_); }

 private:
  std::string root_ = ::testing::TempDir() + "cgroups-XXXXXX";
};

TEST_F(Cgroups, Version2HeedsEveryGroupAboveOurs) {
  EXPECT_EQ(room(), HUGE_VAL);
  put("/proc/self/cgroup", "0::/jobs/7/step");
  put("/proc/self/mountinfo",
      "22 1 8:1 / / rw - ext4 /dev/sda1 rw\n"
      "30 22 0:26 / /sys/fs/cgroup rw shared:4 master:1 - cgroup2 cgroup2 rw");
  put("/sys/fs/cgroup/jobs/7/step/memory.max", "max");
  put("/sys/fs/cgroup/jobs/8/memory.max", "10");
  EXPECT_EQ(room(), HUGE_VAL);
  put("/sys/fs/cgroup/jobs/7/step/memory.max", "9000");
  EXPECT_EQ(room(), 9000);
  put("/sys/fs/cgroup/jobs/memory.max", "5000");
  EXPECT_EQ(room(), 5000);
}

TEST_F(Cgroups, WhatAGroupHoldsCountsButForCachedFiles) {
  put("/proc/self/cgroup", "0::/");
  put("/proc/self/mountinfo", "30 22 0:26 / /sys/fs/cgroup rw - cgroup2 cgroup2 rw");
  put("/sys/fs/cgroup/memory.max", "5000");
  put("/sys/fs/cgroup/memory.current", "4000");
  put("/sys/fs/cgroup/memory.stat", "anon 1000\ninactive_file 2500\nactive_file 500");
  EXPECT_EQ(room(), 4000);
  put("/sys/fs/cgroup/memory.current", "9000");
  EXPECT_EQ(room(), 0);
}

TEST_F(Cgroups, Version1BesideOtherHierarchies) {
  put("/proc/self/cgroup", "9:cpu:/other\n7:blkio,memory:/jobs/a:b\n0::/other");
  put("/proc/self/mountinfo",
      "30 22 0:26 / /cg/unified rw - cgroup2 cgroup2 rw\n"
      "31 22 0:27 / /cg/cpu rw - cgroup cgroup rw,cpu\n"
      "32 22 0:28 / /cg/my\\040memory rw - cgroup cgroup rw,blkio,memory");
  put("/cg/my memory/memory.limit_in_bytes", "9223372036854771712");
  put("/cg/my memory/other/memory.limit_in_bytes", "10");
  put("/cg/my memory/jobs/a:b/memory.limit_in_bytes", "9000");
  EXPECT_EQ(room(), 9000);
  put("/cg/my memory/jobs/memory.limit_in_bytes", "5000");
  put("/cg/my memory/jobs/memory.usage_in_bytes", "3000");
  put("/cg/my memory/jobs/memory.stat", "inactive_file 1\ntotal_inactive_file 1000");
  EXPECT_EQ(room(), 3000);
  put("/cg/my memory/jobs/memory.use_hierarchy", "0");
  EXPECT_EQ(room(), 9000);
}

TEST_F(Cgroups, AContainerSeesOnlyItsOwnGroup) {
  put("/proc/self/cgroup", "7:memory:/pods/mine");
  put("/proc/self/mountinfo",
      "31 22 0:28 /pods/theirs /other rw - cgroup cgroup rw,memory\n"
      "32 22 0:28 /pods/mine /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory");
  put("/other/memory.limit_in_bytes", "10");
  put("/sys/fs/cgroup/memory/memory.limit_in_bytes", "9000");
  EXPECT_EQ(room(), 9000);
  put("/sys/fs/cgroup/memory/memory.stat", "hierarchical_memory_limit 5000");
  EXPECT_EQ(room(), 5000);
}

}  // namespace
}  // namespace nearfar::testing
