#include "ui/strips/strip_view.h"

#include <QContextMenuEvent>
#include <QPainter>

#include "engine/orders/line_edits.h"
#include "engine/orders/line_words.h"
#include "engine/orders/sentences.h"
#include "ui/common/drawing.h"
#include "ui/common/text.h"
#include "ui/strips/strip_painter.h"

namespace turnback::ui {
namespace {

QRectF menuSignOf(const Strip& strip) {
    return {strip.box.right() - 24, strip.badge.top() - 2, 20, strip.badge.height() + 4};
}

}  // namespace

StripView::StripView(Workbench& workbench) : Canvas("Lines of the concept"), workbench_(workbench) {
    connect(&workbench.selection, &Selection::reportChanged, this, &StripView::layOut);
    connect(&workbench.selection, &Selection::focusChanged, this, [this] { update(); });
}

void StripView::layOut() {
    if (!workbench_.selection.report()) return;
    abandonDrag();
    layout_.emplace(workbench_.selection.report(), workbench_.selection.accounts(), width(), font());
    setMinimumHeight(static_cast<int>(std::ceil(layout_->height())));
    QStringList words;
    for (const Strip& strip : layout_->strips) words << strip.name + ": " + strip.pattern + "; " + strip.details;
    setAccessibleDescription(words.empty() ? hint() : words.join('\n'));
}

void StripView::resizeEvent(QResizeEvent* event) {
    if (event->size().width() != event->oldSize().width()) layOut();
}

QString StripView::hint() const {
    const Situation& situation = *layout_->report->situation;
    if (situation.scenario().disruptions.empty())
        return "All is as planned.\n\nTo report a disruption, click a link on the map, drag from one station to "
               "another, "
               "or press Ctrl+D.";
    if (workbench_.selection.isReportPending()) return {};
    if (situation.allClear() > situation.now()) return "No train is left that would meet the disruption.";
    if (!workbench_.selection.plan()) return "The line has reopened.";
    return QString(
               "The line has reopened, and no train is turned or diverted any more.\n\nAll trains are back to normal "
               "by "
               "%1. The work list has the way there.")
        .arg(clockText(
            std::chrono::ceil<std::chrono::minutes>(detail::backToNormal(situation, *layout_->report->plan))));
}

const Strip* StripView::find(const QString& name) const {
    if (!layout_) return nullptr;
    const auto found = std::ranges::find(layout_->strips, name, &Strip::name);
    return found != layout_->strips.end() ? &*found : nullptr;
}

void StripView::paint(QPainter& painter, const Theme& theme) {
    if (!layout_) return;
    if (layout_->strips.empty()) return drawHint(painter, rect(), hint(), theme);
    const QRect visible = visibleRegion().isEmpty() ? rect() : visibleRegion().boundingRect();
    for (const Strip& strip : layout_->strips) {
        if (!strip.box.intersects(visible)) continue;
        const bool isPointedAt = &strip == pointedStrip_;
        if (strip.account && strip.account->line == workbench_.selection.line())
            painter.fillRect(strip.box, withAlpha(theme.accent, 22));
        painter.setPen(theme.grid);
        painter.drawLine(strip.box.topLeft(), strip.box.topRight());
        paintStrip(painter, *layout_, strip, theme, isPointedAt ? pointedStation_ : std::nullopt);
        const QPointF sign = menuSignOf(strip).center();
        painter.save();
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(QPen(isPointedAt ? theme.accent : theme.softInk, 1.6));
        painter.drawPolyline(QPolygonF({sign + QPointF(-4, -2), sign + QPointF(0, 2), sign + QPointF(4, -2)}));
        painter.restore();
    }
    if (!isDragging_ || !pointedStation_) return;
    const Situation& situation = *layout_->report->situation;
    const std::string why = detail::whyNotTurnAt(situation, *pointedStrip_->account, *pointedStation_);
    const QString text =
        why.empty() ? "Turn at " + qt(situation.network()[*pointedStation_].label()) : "No: " + qt(why);
    const QRectF words(QPointF(pointedStrip_->patternBox.left(), pointedStrip_->badge.top()),
                       QPointF(pointedStrip_->box.right(), pointedStrip_->y - 10));
    painter.fillRect(words, theme.paper);
    painter.setFont(layout_->boldFont());
    painter.setPen(why.empty() ? theme.accent : theme.danger);
    painter.drawText(words, text);
}

const Strip* StripView::stripAt(QPointF at) const {
    if (!layout_) return nullptr;
    const auto found =
        std::ranges::find_if(layout_->strips, [&](const Strip& strip) { return strip.box.contains(at); });
    return found != layout_->strips.end() ? &*found : nullptr;
}

std::optional<StationId> StripView::stationAt(QPointF at) const {
    constexpr double kReach = 11;
    const Strip* strip = stripAt(at);
    if (strip == nullptr) return std::nullopt;
    const Strip::Stop& stop = strip->stopNearest(at.x());
    return QLineF(at, {stop.x, strip->y}).length() <= kReach ? std::optional(stop.station) : std::nullopt;
}

void StripView::choose(const Strip& strip, std::optional<StationId> station) {
    current_ = static_cast<std::size_t>(&strip - layout_->strips.data());
    Selection& selection = workbench_.selection;
    selection.focusOnLine(strip.account ? strip.account->line : std::string(), station);
    if (strip.account) selection.setCorridor(detail::corridorRoundGap(*strip.account));
}

void StripView::click(QPointF at) {
    const Strip* strip = stripAt(at);
    if (strip == nullptr) return workbench_.selection.focusOn({}, std::nullopt, std::nullopt);
    const bool isOnMenu = menuSignOf(*strip).contains(at);
    if (!isOnMenu && !stationAt(at) && strip->account && strip->account->line == workbench_.selection.line())
        return workbench_.selection.focusOn({}, std::nullopt, std::nullopt);
    choose(*strip, stationAt(at));
    if (isOnMenu) Q_EMIT menuWanted(*strip, std::nullopt, mapToGlobal(menuSignOf(*strip).bottomLeft().toPoint()));
}

// Any station can be dragged, so that a line that turns nowhere yet can be given a turning point.
void StripView::drag(QPointF start, QPointF /*from*/, QPointF to) {
    const Strip* strip = stripAt(start);
    if (strip == nullptr || !strip->account || !stationAt(start)) return;
    isDragging_ = true;
    pointedStrip_ = strip;
    pointedStation_ = strip->stopNearest(to.x()).station;
}

void StripView::drop(QPointF /*start*/, QPointF /*end*/) {
    if (!std::exchange(isDragging_, false)) return;
    const detail::LineAccount account = *pointedStrip_->account;
    const StationId station = pointedStation_.value();
    choose(*pointedStrip_, station);
    Q_EMIT turnWanted(account, station);
}

void StripView::abandonDrag() {
    isDragging_ = false;
    pointedStrip_ = nullptr;
    pointedStation_.reset();
    Canvas::abandonDrag();
}

void StripView::hover(QPointF at) {
    pointedStrip_ = stripAt(at);
    pointedStation_ = stationAt(at);
    const bool isOnMenu = pointedStrip_ != nullptr && menuSignOf(*pointedStrip_).contains(at);
    setCursor(pointedStation_ && pointedStrip_->account ? Qt::SizeHorCursor
              : isOnMenu                                ? Qt::PointingHandCursor
                                                        : Qt::ArrowCursor);
    update();
}

QString StripView::tipAt(QPointF at) const {
    const Strip* strip = stripAt(at);
    if (strip == nullptr || !strip->account) return {};
    const Situation& situation = *layout_->report->situation;
    if (const std::optional<StationId> station = stationAt(at)) {
        const std::string why = detail::whyNotTurnAt(situation, *strip->account, *station);
        return qt(situation.network()[*station].label() + "\n" +
                  (why.empty() ? "Drag the turning point here to turn the line."
                               : detail::withFullStop("No turning: " + why)));
    }
    return "For passengers: " + qt(detail::noticeOf(situation, *layout_->report->plan, *strip->account)) +
           "\n\nA diamond is a turning point, and a ring a station that can be one. Right-click for other orders.";
}

void StripView::wheelEvent(QWheelEvent* event) {
    event->ignore();
}

void StripView::keyPressEvent(QKeyEvent* event) {
    if (!layout_ || layout_->strips.empty()) return event->ignore();
    const std::size_t last = layout_->strips.size() - 1;
    current_ = std::min(current_, last);
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Space) {
        const Strip& strip = layout_->strips[current_];
        return Q_EMIT menuWanted(strip, std::nullopt, mapToGlobal(strip.badge.bottomLeft().toPoint()));
    }
    if (event->key() != Qt::Key_Up && event->key() != Qt::Key_Down) return event->ignore();
    const std::size_t next =
        event->key() == Qt::Key_Up ? current_ - std::min<std::size_t>(current_, 1) : std::min(current_ + 1, last);
    choose(layout_->strips[next], std::nullopt);
    Q_EMIT reached(layout_->strips[next].box);
}

void StripView::contextMenuEvent(QContextMenuEvent* event) {
    const Strip* strip = stripAt(event->pos());
    if (event->reason() == QContextMenuEvent::Keyboard && layout_ && current_ < layout_->strips.size())
        strip = &layout_->strips[current_];
    if (strip == nullptr) return;
    const auto station = event->reason() == QContextMenuEvent::Mouse ? stationAt(event->pos()) : std::nullopt;
    choose(*strip, station);
    Q_EMIT menuWanted(*strip, station, event->globalPos());
}

void StripView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (const std::optional<StationId> station = stationAt(event->position())) Q_EMIT stationOpened(*station);
}

}  // namespace turnback::ui
