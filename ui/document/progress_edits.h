#pragma once

#include "ui/document/document.h"

#include <QCoreApplication>

namespace leeway::ui {

/// The edits that begin, follow and end the replanning of a day. Each is one step to undo.
class ProgressEdits {
    Q_DECLARE_TR_FUNCTIONS(ProgressEdits)

public:
    /// A stop that a vehicle has served, or has yet to serve by the plan that it follows; or its end.
    struct Call {
        /// In the Roster.
        int vehicle = 0;
        /// Its id.
        std::string stop;
        bool isServed = false;
        /// If it is not served: without further delays.
        double left = 0;
        /// For a stop that is not served: when the vehicle sets out for it.
        double setsOut = 0;
    };

    explicit ProgressEdits(Document& document) : document_(document) {}

    /// By vehicle, in driving order; none unless the day is being replanned.
    [[nodiscard]] std::vector<Call> calls() const;

    /// Makes the plan, which is for the document's instance, the one that the vehicles follow. This begins
    /// the replanning.
    void follow(const Plan& plan);
    void end();

    /// Marks calls()[call] as served, with the vehicle's stops before it. `left` is as typed; blank for the
    /// planned time. A time past that of the next stop says that the vehicle has got no further.
    void serve(int call, const QString& left = {});
    void unserve(int call);
    /// Marks each stop that its vehicle was to have set out for by now.
    void serveAsPlanned();
    void setServed(std::vector<ServedStop> served);

    /// As typed; blank for none.
    void setNow(const QString& text);
    void setChangeCost(double cost);
    void setKeepVehicles(bool keep);

private:
    void change(const QString& name, const std::function<void(Progress&)>& change,
                Document::Merge merge = Document::Merge::No);
    [[nodiscard]] double timeTyped(const QString& text) const;
    /// The stop stays in the list, even if it was served before the present plan was made.
    void unmark(Call& call, Progress& progress) const;
    /// Those that are served.
    [[nodiscard]] std::vector<ServedStop> servedAmong(const std::vector<Call>& calls) const;

    Document& document_;
};

}  // namespace leeway::ui
