#include "tests/support/testing.h"

#include <cstdlib>
#include <iostream>
#include <map>
#include <string>

namespace leeway::test {
namespace {

constexpr int skippedExitCode = 77;

struct Registered {
    Factory factory;
    bool needsData = false;
};

std::map<std::string, Registered>& registry() {
    static std::map<std::string, Registered> tests;
    return tests;
}

int run(const std::string& name, const Registered& test, int argc, char** argv) {
    if (test.needsData && !dataDir()) {
        std::cout << "SKIP " << name << ": LEEWAY_DATA_DIR is not set\n";
        return skippedExitCode;
    }
    return QTest::qExec(test.factory().get(), argc, argv) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

}  // namespace

bool registerTest(const char* file, Factory factory, bool needsData) {
    return registry()
        .emplace(std::filesystem::path(file).stem().string(), Registered{std::move(factory), needsData})
        .second;
}

int runTests(int argc, char** argv) {
    if (argc > 1) {
        const auto test = registry().find(argv[1]);
        if (test == registry().end()) {
            std::cerr << "No test file is named " << argv[1] << '\n';
            return EXIT_FAILURE;
        }
        argv[1] = argv[0];
        return run(test->first, test->second, argc - 1, argv + 1);
    }
    bool failed = false;
    for (const auto& [name, test] : registry()) {
        failed |= run(name, test, argc, argv) == EXIT_FAILURE;
    }
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

std::optional<std::filesystem::path> dataDir() {
    const char* folder = std::getenv("LEEWAY_DATA_DIR");
    if (folder == nullptr || *folder == '\0') {
        return std::nullopt;
    }
    return folder;
}

}  // namespace leeway::test
