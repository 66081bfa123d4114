#pragma once

#include <functional>
#include <future>
#include <vector>

namespace leeway::search {

/// Calls `work` with each thread's number, 0 on the calling one, and waits for all.
inline void onThreads(int threads, const std::function<void(int)>& work) {
    std::vector<std::future<void>> others;
    for (int thread = 1; thread < threads; ++thread) {
        others.push_back(std::async(std::launch::async, std::cref(work), thread));
    }
    work(0);
    for (std::future<void>& other : others) {
        other.get();
    }
}

}  // namespace leeway::search
