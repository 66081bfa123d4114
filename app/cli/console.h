#pragma once

#include <leeway/study.h>

#include <chrono>
#include <stop_token>
#include <string>
#include <string_view>
#include <thread>
#include <vector>

namespace leeway::cli {

/// Both write to standard error.
void printError(std::string_view message);
void printNotices(const std::vector<std::string>& notices);

/// The text with spaces for its control characters, so that a stop's name cannot steer the terminal.
std::string printable(std::string_view text);

/// While it lives, Ctrl-C asks the work to stop. Another Ctrl-C, a second or more later, ends the program.
/// If the program was started with the signal ignored, it stays so.
class Interrupt {
public:
    Interrupt();
    ~Interrupt();

    [[nodiscard]] std::stop_token token() const { return source_.get_token(); }
    [[nodiscard]] bool happened() const { return source_.stop_requested(); }

private:
    std::stop_source source_;
    std::jthread watcher_;
};

/// A bar on standard error if that is a terminal, and nothing otherwise. It is wiped when it dies.
class ProgressBar {
public:
    ProgressBar();
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;
    ~ProgressBar();

    void show(double share);
    /// For work that takes a function. A temporary bar lasts as long as that call.
    [[nodiscard]] std::function<void(double)> callback() {
        return [this](double share) { show(share); };
    }
    void setCaption(std::string caption) { caption_ = std::move(caption); }

    /// Ties long work to this bar and to Ctrl-C.
    template <class Result>
    [[nodiscard]] Control<Result> control(const Interrupt& interrupt) {
        return {.stop = interrupt.token(), .onProgress = callback()};
    }

private:
    bool onTerminal_;
    std::string caption_;
    std::chrono::steady_clock::time_point shown_;
};

}  // namespace leeway::cli
