#include "app/cli/console.h"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <csignal>
#include <cstdio>
#include <functional>
#include <iostream>
#include <mutex>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

namespace leeway::cli {
namespace {

using namespace std::chrono_literals;

constexpr int barWidth = 30;
constexpr int barLineWidth = 79;

// A signal handler may touch nothing but a lock-free atomic, so a thread watches this one.
std::atomic<bool> interruptSeen;

void noteInterrupt(int /*signal*/) {
    interruptSeen = true;
    std::signal(SIGINT, noteInterrupt);
}

void watchForInterrupt(const std::stop_token& done, std::stop_source& work) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any sleeper;
    const auto sleep = [&](auto time) { sleeper.wait_for(lock, done, time, [] { return false; }); };
    while (!interruptSeen && !done.stop_requested()) {
        sleep(20ms);
    }
    if (interruptSeen) {
        work.request_stop();
        sleep(1s);
        std::signal(SIGINT, SIG_DFL);
    }
}

}  // namespace

std::string printable(std::string_view text) {
    std::string shown(text);
    std::ranges::replace_if(
        shown, [](unsigned char c) { return c < ' ' || c == 0x7F; }, ' ');
    return shown;
}

void printError(std::string_view message) {
    std::cerr << "error: " << printable(message) << '\n';
}

void printNotices(const std::vector<std::string>& notices) {
    for (const std::string& notice : notices) {
        std::cerr << "notice: " << printable(notice) << '\n';
    }
}

Interrupt::Interrupt() {
    interruptSeen = false;
    // A shell starts background jobs with the signal ignored, so that Ctrl-C reaches only the foreground.
    if (std::signal(SIGINT, SIG_IGN) != SIG_IGN) {
        std::signal(SIGINT, noteInterrupt);
        watcher_ = std::jthread(watchForInterrupt, std::ref(source_));
    }
}

Interrupt::~Interrupt() {
    if (watcher_.joinable()) {
        std::signal(SIGINT, SIG_DFL);
    }
}

ProgressBar::ProgressBar() : onTerminal_(isatty(fileno(stderr)) != 0) {}

ProgressBar::~ProgressBar() {
    if (onTerminal_) {
        std::cerr << '\r' << std::string(barLineWidth, ' ') << '\r';
    }
}

void ProgressBar::show(double share) {
    const auto now = std::chrono::steady_clock::now();
    if (!onTerminal_ || now - shown_ < 100ms) {
        return;
    }
    shown_ = now;
    share = std::clamp(share, 0.0, 1.0);
    const std::string line =
        fmt::format("[{:<{}}] {:3.0f}%  {}", std::string(static_cast<int>(share * barWidth), '='), barWidth,
                    100 * share, printable(caption_));
    std::cerr << fmt::format("\r{0:<{1}.{1}}", line, barLineWidth);
}

}  // namespace leeway::cli
