#include "core/model/cores.h"

#include "core/model/budget.h"
#include "tests/support/files.h"
#include "tests/support/testing.h"

#include <map>
#include <thread>

#ifdef Q_OS_LINUX
#include <sched.h>
#endif

namespace leeway::test {

class CoresTest : public QObject {
    Q_OBJECT

    /// 0 without a quota.
    static int quotaWith(const std::string& memberships, const std::map<std::string, std::string>& files) {
        const Scratch root;
        create_directories(root.path() / "proc/self");
        root.write("proc/self/cgroup", memberships);
        for (const auto& [name, content] : files) {
            create_directories((root.path() / "sys/fs/cgroup" / name).parent_path());
            root.write("sys/fs/cgroup/" + name, content);
        }
        return model::coreQuota(root.path()).value_or(0);
    }

private slots:
    void theTightestQuotaCounts() {
        QCOMPARE(quotaWith("0::/\n", {{"cpu.max", "max 100000\n"}}), 0);
        QCOMPARE(quotaWith("0::/\n", {{"cpu.max", "150000 100000\n"}}), 2);
        QCOMPARE(
            quotaWith("0::/a/b\n", {{"a/cpu.max", "300000 100000\n"}, {"a/b/cpu.max", "400000 50000\n"}}), 3);
        QCOMPARE(quotaWith("5:cpuset:/\n4:cpu,cpuacct:/docker/1f\n",
                           {{"cpu/cpu.cfs_quota_us", "20000\n"}, {"cpu/cpu.cfs_period_us", "100000\n"}}),
                 1);
        QCOMPARE(
            quotaWith("4:cpu:/\n", {{"cpu/cpu.cfs_quota_us", "-1\n"}, {"cpu/cpu.cfs_period_us", "100000\n"}}),
            0);
        QCOMPARE(quotaWith("nonsense\n", {}), 0);
    }

#ifdef Q_OS_LINUX
    void theDefaultFollowsAffinity() {
        int byDefault = 0;
        int asked = 0;
        std::thread([&] {
            cpu_set_t one{};
            CPU_SET(sched_getcpu(), &one);
            if (sched_setaffinity(0, sizeof one, &one) == 0) {
                byDefault = model::threadCount({});
                asked = model::threadCount({.threads = 3});
            }
        }).join();
        QCOMPARE(byDefault, 1);
        QCOMPARE(asked, 3);
    }
#endif
};

LEEWAY_TEST(CoresTest);

}  // namespace leeway::test

#include "cores_test.moc"
