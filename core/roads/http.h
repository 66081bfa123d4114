#pragma once

#include <memory>
#include <stop_token>
#include <string>

namespace leeway::roads {

struct HttpReply {
    long status = 0;
    std::string body;
};

/// Keeps its connection open from one request to the next. For one thread at a time.
class HttpClient {
public:
    HttpClient();

    /// Tries a few times while the server is busy or silent, and follows no redirection. Throws Stopped, and
    /// InputError if there is no reply.
    HttpReply get(const std::string& url, const std::stop_token& stop);

private:
    std::unique_ptr<void, void (*)(void*)> curl_;
};

}  // namespace leeway::roads
