#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <vector>

namespace leeway::roads {

/// A radix heap (Ahuja, Mehlhorn, Orlin and Tarjan 1990): no weight may be below the last one taken.
class RisingQueue {
public:
    struct Entry {
        std::int64_t weight;
        int state;
    };

    void clear() {
        std::ranges::for_each(buckets_, [](auto& bucket) { bucket.clear(); });
        last_ = 0;
        filled_ = 0;
    }
    [[nodiscard]] bool empty() const { return filled_ == 0; }

    void push(Entry entry) {
        const auto bucket = std::bit_width(static_cast<std::uint64_t>(entry.weight ^ last_));
        buckets_[bucket].push_back(entry);
        filled_ |= std::uint64_t{1} << bucket;
    }

    Entry pop() {
        if (const int first = std::countr_zero(filled_); first > 0) {
            std::vector<Entry>& bucket = buckets_[first];
            last_ = std::ranges::min(bucket, {}, &Entry::weight).weight;
            filled_ &= filled_ - 1;
            for (const Entry& entry : bucket) {
                push(entry);
            }
            bucket.clear();
        }
        const Entry entry = buckets_[0].back();
        buckets_[0].pop_back();
        filled_ -= buckets_[0].empty() ? 1 : 0;
        return entry;
    }

private:
    std::array<std::vector<Entry>, 64> buckets_;
    std::int64_t last_ = 0;
    /// A bit a bucket.
    std::uint64_t filled_ = 0;
};

}  // namespace leeway::roads
