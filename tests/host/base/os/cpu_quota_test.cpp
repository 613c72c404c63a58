#include "base/os/cpu_quota.hpp"

#include "support/workspace.hpp"

namespace smalti::test {

TEST_CASE("The CPU quota is the least of a cgroup's and its ancestors', rounded up") {
  const Workspace root;
  CHECK_FALSE(detail::cpu_quota(root.folder()));
  SECTION("v2") {
    root.write("proc/self/cgroup", bytes_of("0::/pod/app\n"));
    root.write("sys/fs/cgroup/pod/app/cpu.max", bytes_of("max 100000\n"));
    CHECK_FALSE(detail::cpu_quota(root.folder()));
    root.write("sys/fs/cgroup/pod/app/cpu.max", bytes_of("400000 100000\n"));
    CHECK(detail::cpu_quota(root.folder()) == 4U);
    root.write("sys/fs/cgroup/pod/cpu.max", bytes_of("150000 100000\n"));
    CHECK(detail::cpu_quota(root.folder()) == 2U);
  }
  SECTION("v1, in a container that sees its own group as the top one") {
    root.write("proc/self/cgroup", bytes_of("3:cpuset:/\n2:cpu,cpuacct:/docker/abc\n0::/\n"));
    root.write("sys/fs/cgroup/cpu/cpu.cfs_period_us", bytes_of("100000\n"));
    root.write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", bytes_of("-1\n"));
    CHECK_FALSE(detail::cpu_quota(root.folder()));
    root.write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", bytes_of("50000\n"));
    CHECK(detail::cpu_quota(root.folder()) == 1U);
  }
}

}  // namespace smalti::test
