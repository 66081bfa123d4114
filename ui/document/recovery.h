#pragma once

#include "ui/document/workspace.h"

#include <QDateTime>
#include <QLockFile>

namespace leeway::ui {

/// Unsaved work that a program left behind when it died.
struct AbandonedWork {
    /// A project file.
    QString copy;
    QString title;
    /// Where it was last saved; may be empty.
    QString origin;
    QDateTime time;
};

/// Keeps a copy of the unsaved work on disk, for as long as there is any.
class Recovery : public QObject {
    Q_OBJECT

public:
    explicit Recovery(Workspace& workspace, QObject* parent = nullptr);
    /// Removes the copy at an orderly end. While an exception unwinds, brings it up to date instead.
    ~Recovery() override;

    static QString folder();
    /// The latest copy whose program no longer runs.
    static std::optional<AbandonedWork> findAbandoned();
    static void discard(const AbandonedWork& work);

    void setOrigin(const QString& title, const QString& file);
    /// Call once the work is open: its copy goes when ours is written.
    void takeOver(const AbandonedWork& work);

signals:
    void failed(const QString& message);

private:
    /// Work on the files, which owns all that it reads.
    using Chore = std::function<void()>;

    void follow();
    void writeCopy();
    [[nodiscard]] Chore writing();
    [[nodiscard]] Chore removal() const;
    void run(const Chore& chore);

    Workspace& workspace_;
    /// The path of our files, less their endings.
    QString stem_;
    QString label_;
    QLockFile lock_;
    /// Every chore removes these, since a later one may replace the one that was meant to.
    std::vector<AbandonedWork> takenOver_;
    bool hasCopy_ = false;
    QTimer pause_;
    Worker worker_;
};

}  // namespace leeway::ui
