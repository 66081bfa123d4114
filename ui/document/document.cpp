#include "ui/document/document.h"

#include <leeway/error.h>
#include <leeway/internal/locks.h>
#include <leeway/internal/roads.h>
#include <leeway/study.h>

#include <QElapsedTimer>

#include <algorithm>
#include <utility>

namespace leeway::ui {
namespace {

constexpr int mergeMilliseconds = 1500;

template <class Value>
bool areSame(const std::shared_ptr<const Value>& a, const std::shared_ptr<const Value>& b) {
    return a == b || (a && b && *a == *b);
}

bool areSameInputs(const Inputs& a, const Inputs& b) {
    return areSame(a.wholeDay(), b.wholeDay()) && a.instance->roads == b.instance->roads &&
           a.settings == b.settings && a.history == b.history && a.baseline == b.baseline &&
           areSame(a.progress, b.progress);
}

/// Puts what is left of the day in the place of the edited one.
void deriveRest(Inputs& after, const Inputs& before) {
    after.day = after.instance;
    after.instance = std::make_shared<const Instance>(restOfDay(*after.day, after.settings, *after.progress));
    if (after.day == before.day && *after.instance == *before.instance) {
        after.instance = before.instance;
    }
}

/// Each step may hold its own copy of the instance, so large instances get fewer.
int undoLimitFor(const Instance& instance) {
    constexpr std::size_t budgetBytes = std::size_t{400} << 20U;
    const std::size_t bytes = instance.stops.size() * sizeof(Stop) +
                              (instance.matrix ? instance.matrix->size() * sizeof(double) : 0);
    return static_cast<int>(std::clamp<std::size_t>(budgetBytes / (bytes + 1), 10, 10'000));
}

}  // namespace

class Document::Edit : public QUndoCommand {
public:
    Edit(Document& document, const QString& name, Inputs after, Merge merge)
        : QUndoCommand(name),
          document_(document),
          before_(document.inputs_),
          after_(std::move(after)),
          merge_(merge) {
        age_.start();
    }

    void undo() override { document_.apply(before_); }
    void redo() override { document_.apply(after_); }
    [[nodiscard]] int id() const override { return merge_ == Merge::Yes ? 0 : -1; }

    bool mergeWith(const QUndoCommand* next) override {
        if (next->text() != text() || age_.restart() > mergeMilliseconds) {
            return false;
        }
        after_ = static_cast<const Edit*>(next)->after_;
        setObsolete(areSameInputs(before_, after_));
        return true;
    }

private:
    Document& document_;
    Inputs before_;
    Inputs after_;
    Merge merge_;
    QElapsedTimer age_;
};

Document::Document(QObject* parent) : QObject(parent) {}

Document::~Document() {
    // A dying undo stack announces that it is clean, to listeners that may be half destroyed.
    undoStack_.blockSignals(true);
}

void Document::reset(Inputs inputs) {
    inputs_ = std::move(inputs);
    ++revision_;
    undoStack_.clear();
    // Clearing a stack without commands does nothing, and recovered work is modified without any.
    undoStack_.setClean();
    undoStack_.setUndoLimit(isOpen() ? undoLimitFor(instance()) : 0);
    emit replaced();
    emit changed();
}

void Document::edit(const QString& name, const std::function<void(Inputs&)>& change, Merge merge) {
    if (!isOpen()) {
        return;
    }
    Inputs after = inputs_;
    after.instance = inputs_.wholeDay();
    after.day.reset();
    try {
        change(after);
        validate(after.settings);
        if (after.instance != inputs_.wholeDay()) {
            validate(*after.instance);
        }
        if (after.progress) {
            deriveRest(after, inputs_);
        }
    } catch (const InputError& error) {
        emit refused(QString::fromUtf8(error.what()));
        return;
    }
    if (after.wholeDay() != inputs_.wholeDay() && roads::isStale(*after.wholeDay())) {
        emit roadsNeeded(name, *after.wholeDay());
    } else if (!areSameInputs(after, inputs_)) {
        undoStack_.push(new Edit(*this, name, std::move(after), merge));
    }
}

void Document::editSettings(const QString& name, const std::function<void(Settings&)>& change, Merge merge) {
    edit(
        name, [&](Inputs& inputs) { change(inputs.settings); }, merge);
}

void Document::editInstance(const QString& name, const std::function<void(Instance&)>& change, Merge merge) {
    const auto changeCopy = [&](Inputs& inputs) {
        auto copy = std::make_shared<Instance>(*inputs.instance);
        change(*copy);
        model::pruneLocks(*copy);
        inputs.instance = std::move(copy);
    };
    edit(name, changeCopy, merge);
}

void Document::apply(const Inputs& inputs) {
    const Inputs before = std::exchange(inputs_, inputs);
    ++revision_;
    emit edited(before);
    emit changed();
}

}  // namespace leeway::ui
