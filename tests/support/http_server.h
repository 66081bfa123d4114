#pragma once

#include <QTcpServer>
#include <QTcpSocket>

#include <atomic>
#include <functional>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

namespace leeway::test {

/// Answers GET requests on the loopback interface, from a thread of its own.
class HttpServer {
public:
    struct Reply {
        int status = 200;
        QByteArray body;
        /// Each ends in CR LF.
        QByteArray headers;
    };

    /// `answer` gets the path with its query.
    explicit HttpServer(const std::function<Reply(const QString&)>& answer) {
        qputenv("no_proxy", "127.0.0.1");
        thread_ = std::jthread([this, answer](const std::stop_token& stop) { serve(answer, stop); });
        port_.wait(-1);
    }

    [[nodiscard]] std::string address() const { return "http://127.0.0.1:" + std::to_string(port_); }
    /// With their headers.
    [[nodiscard]] std::vector<std::string> requests() const {
        const std::scoped_lock lock(mutex_);
        return requests_;
    }

private:
    void serve(const std::function<Reply(const QString&)>& answer, const std::stop_token& stop) {
        QTcpServer server;
        server.listen(QHostAddress::LocalHost);
        port_ = server.serverPort();
        port_.notify_all();
        while (!stop.stop_requested()) {
            if (!server.waitForNewConnection(20)) {
                continue;
            }
            const std::unique_ptr<QTcpSocket> socket(server.nextPendingConnection());
            QByteArray request;
            while (!request.endsWith("\r\n\r\n") && socket->waitForReadyRead()) {
                request += socket->readAll();
            }
            {
                const std::scoped_lock lock(mutex_);
                requests_.push_back(request.toStdString());
            }
            const Reply reply = answer(QString::fromLatin1(request).section(' ', 1, 1));
            socket->write("HTTP/1.1 " + QByteArray::number(reply.status) + " Reply\r\nConnection: close\r\n" +
                          reply.headers + "Content-Length: " + QByteArray::number(reply.body.size()) +
                          "\r\n\r\n" + reply.body);
            while (socket->bytesToWrite() > 0 && socket->waitForBytesWritten()) {
            }
        }
    }

    std::atomic<int> port_ = -1;
    mutable std::mutex mutex_;
    std::vector<std::string> requests_;
    std::jthread thread_;
};

}  // namespace leeway::test
