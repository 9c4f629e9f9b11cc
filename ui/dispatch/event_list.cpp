#include "ui/dispatch/event_list.h"

#include <algorithm>

#include <QPainter>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QStyledItemDelegate>

#include "ui/common/drawing.h"
#include "ui/common/text.h"

namespace turnback::ui {

class EventList::Model : public QAbstractListModel {
public:
    using QAbstractListModel::QAbstractListModel;

    void replace(std::vector<ListedEvent> events) {
        beginResetModel();
        events_ = std::move(events);
        endResetModel();
    }

    [[nodiscard]] const std::vector<ListedEvent>& events() const { return events_; }
    [[nodiscard]] const ListedEvent& at(const QModelIndex& index) const {
        return events_.at(static_cast<std::size_t>(index.row()));
    }
    [[nodiscard]] int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(events_.size());
    }
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
        return index.isValid() && role == Qt::DisplayRole ? clockText(at(index).time) + " " + at(index).text
                                                          : QVariant();
    }

private:
    std::vector<ListedEvent> events_;
};

/// The time in a column of its own, and the sentence wrapped beside it.
class EventList::Delegate : public QStyledItemDelegate {
public:
    explicit Delegate(EventList* list) : QStyledItemDelegate(list), list_(*list) {}

    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const QRect room = textArea(option, index, {0, 0, list_.viewport()->width(), 1000});
        return {1, option.fontMetrics.boundingRect(room, Qt::TextWordWrap, list_.model_->at(index).text).height() + 6 +
                       headingHeight(option, index)};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const Theme theme = Theme::of(option.palette);
        const ListedEvent& event = list_.model_->at(index);
        const bool isSelected = option.state.testFlag(QStyle::State_Selected);
        const QRect row = option.rect.adjusted(0, headingHeight(option, index), 0, 0);
        if (isSelected || list_.isInFocus(event)) {
            painter->fillRect(row, withAlpha(theme.accent, isSelected ? 70 : 28));
            painter->fillRect(QRect(row.topLeft(), QSize(3, row.height())), theme.accent);
        }
        painter->setFont(scaledFont(option.font, 1, true));
        painter->setPen(theme.ink);
        painter->drawText(option.rect.adjusted(8, 5, 0, 0), Qt::AlignTop, event.heading);
        painter->setFont(option.font);
        painter->setPen(theme.softInk);
        painter->drawText(row.adjusted(8, 3, 0, 0), Qt::AlignTop, minuteOf(index));
        painter->setPen(event.isMinor ? theme.softInk : theme.ink);
        painter->drawText(textArea(option, index, row), Qt::TextWordWrap | Qt::TextDontClip, event.text);
    }

private:
    [[nodiscard]] int headingHeight(const QStyleOptionViewItem& option, const QModelIndex& index) const {
        return list_.model_->at(index).heading.isEmpty() ? 0 : option.fontMetrics.height() + 5;
    }
    [[nodiscard]] QString minuteOf(const QModelIndex& index) const {
        return clockText(std::chrono::floor<std::chrono::minutes>(list_.model_->at(index).time));
    }
    [[nodiscard]] QRect textArea(const QStyleOptionViewItem& option, const QModelIndex& index, const QRect& row) const {
        return row.adjusted(16 + option.fontMetrics.horizontalAdvance(minuteOf(index)), 3, -4, -3);
    }

    EventList& list_;
};

EventList::EventList(const QString& name, Workbench& workbench, QWidget* parent)
    : QListView(parent), workbench_(workbench), model_(new Model(this)) {
    setObjectName(name);
    setAccessibleName(name);
    setModel(model_);
    setItemDelegate(new Delegate(this));
    setFrameShape(QFrame::NoFrame);
    setResizeMode(QListView::Adjust);
    setWordWrap(true);
    setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    // Rows wrap to the width, which so must not depend on whether they overflow.
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    connect(&workbench.selection, &Selection::focusChanged, this, &EventList::followFocus);
}

void EventList::setEvents(std::vector<ListedEvent> events, const QString& hint) {
    const int scrolled = verticalScrollBar()->value();
    hint_ = hint;
    model_->replace(std::move(events));
    doItemsLayout();
    verticalScrollBar()->setValue(scrolled);
}

void EventList::skipBefore(Time time) {
    const auto past =
        std::ranges::count_if(model_->events(), [&](const ListedEvent& event) { return event.time < time; });
    const QModelIndex first = model_->index(static_cast<int>(past));
    if (past > 0 && visualRect(first).top() > 0) scrollTo(first, QAbstractItemView::PositionAtTop);
}

bool EventList::isInFocus(const ListedEvent& event) const {
    const Selection& selection = workbench_.selection;
    if (selection.train().empty()) return event.station == selection.station();
    const Train* train = selection.report()->plan->find(event.train);
    return train != nullptr ? selection.includes(*train) : event.train == selection.train();
}

void EventList::followFocus() {
    viewport()->update();
    if (choosing_) return;
    clearSelection();
    const auto first =
        std::ranges::find_if(model_->events(), [&](const ListedEvent& event) { return isInFocus(event); });
    if (first != model_->events().end()) scrollTo(model_->index(static_cast<int>(first - model_->events().begin())));
}

void EventList::selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) {
    QListView::selectionChanged(selected, deselected);
    Q_EMIT chosen(selected.isEmpty() ? std::nullopt : std::optional<std::size_t>(selected.constFirst().top()));
    if (selected.isEmpty()) return;
    const QScopedValueRollback choosing(choosing_, true);
    const ListedEvent& event = model_->at(selected.indexes().constFirst());
    workbench_.selection.focusOn(event.train, event.station, event.time);
}

void EventList::paintEvent(QPaintEvent* event) {
    QListView::paintEvent(event);
    if (!model_->events().empty()) return;
    QPainter painter(viewport());
    drawHint(painter, viewport()->rect(), hint_, Theme::of(palette()));
}

}  // namespace turnback::ui
