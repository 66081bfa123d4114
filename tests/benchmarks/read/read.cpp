// How reading scales with a file's size, and how fast input past each limit is refused. Every case runs in a
// process of its own under a 1 GB memory cap. Exits 1 if a case ends otherwise than it should.
#include <leeway/files.h>

#include "tests/support/zip.h"

#include <fmt/core.h>

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <cstdio>
#include <fstream>
#include <functional>

namespace {

namespace fs = std::filesystem;
using Action = std::function<void()>;
using Row = std::function<std::string(int)>;

enum Ending { Read, Refused, Failed };

class Bench {
public:
    Bench() { fs::create_directory(folder_); }
    ~Bench() {
        std::error_code ignored;
        fs::remove_all(folder_, ignored);
    }

    [[nodiscard]] fs::path input() const { return folder_ / "input"; }
    [[nodiscard]] fs::path stops() const { return folder_ / "stops"; }
    [[nodiscard]] bool failed() const { return failed_; }

    static void write(const fs::path& file, const std::string& head, int rows, const Row& row) {
        std::ofstream out(file, std::ios::binary);
        out << head;
        for (int i = 0; i < rows; ++i) {
            out << row(i);
        }
    }

    void measure(const std::string& name, Ending expected, const Action& action) {
        rusage usage{};
        const auto begin = std::chrono::steady_clock::now();
        const bool right = inChild(action, usage) == expected;
        const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - begin;
        fmt::print("| {} | {:.1f} | {:.3f} | {:.0f} |{}\n", name,
                   static_cast<double>(fs::file_size(input())) / 1e6, seconds.count(),
                   static_cast<double>(usage.ru_maxrss) / 1024, right ? "" : " WRONG ENDING");
        failed_ = failed_ || !right;
    }

    /// Keeps this process small, since a child's peak memory starts at its parent's.
    void prepare(const Action& action) {
        rusage usage{};
        failed_ = inChild(action, usage) != Read || failed_;
    }

private:
    static int inChild(const Action& action, rusage& usage) {
        std::fflush(stdout);
        const pid_t child = fork();
        if (child == 0) {
            const rlimit cap{rlim_t{1} << 30U, rlim_t{1} << 30U};
            setrlimit(RLIMIT_AS, &cap);
            try {
                action();
                _exit(Read);
            } catch (const leeway::InputError& error) {
                _exit(error.cause().find("limit of") != std::string::npos ? Refused : Failed);
            } catch (const std::exception&) {
                _exit(Failed);
            }
        }
        int status = 0;
        return wait4(child, &status, 0, &usage) == child && WIFEXITED(status) ? WEXITSTATUS(status) : Failed;
    }

    fs::path folder_ = fs::temp_directory_path() / fmt::format("leeway-bench-read-{}", getpid());
    bool failed_ = false;
};

std::string stopRow(int i) {
    return fmt::format("s{0},Stop {0},{1}.25,{2}.5,{3}\n", i, i % 997, i % 991, i % 50);
}

std::string historyRow(int i) {
    return fmt::format("s{},s{},{}.5,{}.25,{}.75\n", i % 97, i % 89, 5 + i % 30, i % 11, i % 11);
}

void writeMatrix(Bench& bench, int stops, int size) {
    Bench::write(bench.stops(), "id\n", stops, [](int i) { return fmt::format("s{}\n", i); });
    std::string row = "0";
    for (int i = 1; i < size; ++i) {
        row += fmt::format(",{}.25", 10 + i % 80);
    }
    Bench::write(bench.input(), "", size, [&](int) { return row + '\n'; });
}

/// One sheet of stops, each with `notes` further cells, between two blocks of empty rows.
std::string odsOfStops(int stops, int notes) {
    const std::string empty =
        "<table-row number-rows-repeated='500000'><table-cell number-columns-repeated='16000'/></table-row>";
    std::string xml = "<document><table name='Day'>" + empty;
    for (int row = 0; row <= stops; ++row) {
        xml += "<table-row>";
        for (int column = 0; column < 2 + notes; ++column) {
            xml += row > 0
                       ? fmt::format("<table-cell value-type='float' value='{}'/>", row * (column + 3) % 997)
                       : fmt::format("<table-cell><p>{}</p></table-cell>",
                                     column < 2 ? std::string(1, "xy"[column]) : fmt::format("c{}", column));
        }
        xml += "<table-cell number-columns-repeated='16000'/></table-row>";
    }
    return leeway::test::zipOf({{"content.xml", xml + empty + "</table></document>"}}, true);
}

}  // namespace

int main() try {
    Bench bench;
    const std::string stopHead = "id,name,x,y,reward\n";
    const std::string historyHead = "from,to,planned,delay_min,delay_max\n";
    const auto withMatrix = [&] {
        return leeway::openProject(bench.stops(), {.vehicles = 1, .deadline = 1, .matrix = bench.input()})
            .project;
    };
    const Action openStops = [&] { leeway::openProject(bench.input(), {.vehicles = 1, .deadline = 1}); };
    const Action openHistory = [&] { leeway::openHistory(bench.input()); };

    fmt::print("| Read | File, MB | Seconds | Peak memory, MB |\n|---|--:|--:|--:|\n");
    for (const int rows : {2'000, 20'000}) {
        Bench::write(bench.input(), stopHead, rows, stopRow);
        bench.measure(fmt::format("Table, {} stops", rows), Read, openStops);
    }
    for (const int columns : {5, 50}) {
        bench.prepare([&] { Bench::write(bench.input(), odsOfStops(20'000, columns - 2), 0, {}); });
        bench.measure(fmt::format("Workbook, 20000 stops in {} columns", columns), Read, openStops);
    }
    for (const int rows : {100'000, 1'000'000}) {
        Bench::write(bench.input(), historyHead, rows, historyRow);
        bench.measure(fmt::format("History, {} rows", rows), Read, openHistory);
    }
    for (const int size : {1'581, 5'000}) {
        writeMatrix(bench, size, size);
        bench.measure(fmt::format("Matrix and map layout, {} stops", size), Read, withMatrix);
        bench.prepare([&] { leeway::saveProject(bench.input(), withMatrix()); });
        bench.measure("Project with that matrix", Read, openStops);
    }

    fmt::print("\n| Refused | File, MB | Seconds | Peak memory, MB |\n|---|--:|--:|--:|\n");
    const auto fill = [&](const std::string& head, const std::string& piece) {
        std::string block;
        while (block.size() < 1'000'000) {
            block += piece;
        }
        Bench::write(bench.input(), head, 500, [&](int) { return block; });
    };
    fill("x,y\n", "1.5,2.5\n");
    bench.measure("Table of too many stops", Refused, openStops);
    fill("9 1\n", "1.5 2.5 3\n");
    bench.measure("Benchmark of too many stops", Refused, openStops);
    fill(historyHead, historyRow(1));
    bench.measure("History of too many rows", Refused, openHistory);
    fill("delay,note\n", "1.5," + std::string(480, 'x') + '\n');
    bench.measure("History of too many long rows", Refused, openHistory);
    fill("{\"a\":", "[");
    bench.measure("JSON nested too deep", Refused, openStops);
    fill("{\"a\":[", "0,");
    bench.measure("JSON of too many values", Refused, openStops);
    fill("x,y\n", "1,");
    bench.measure("One endless line", Refused, openStops);
    fs::resize_file(bench.input(), 600'000'000);
    bench.measure("File too large", Refused, openStops);
    bench.prepare([&] {
        const std::string blanks(100U << 20U, ' ');
        Bench::write(bench.input(), leeway::test::zipOf({{"content.xml", "<a>" + blanks + "</a>"}}, true), 0,
                     {});
    });
    bench.measure("Workbook that unpacks too large", Refused, openStops);
    writeMatrix(bench, 5'000, 6'000);
    bench.measure("Matrix of too many stops", Refused, withMatrix);
    return bench.failed() ? 1 : 0;
} catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 1;
}
