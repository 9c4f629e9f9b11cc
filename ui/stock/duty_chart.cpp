#include "ui/stock/duty_chart.h"

#include <algorithm>

#include <QPainter>
#include <QScrollBar>

#include "engine/stock/formations.h"
#include "ui/common/drawing.h"
#include "ui/common/text.h"

namespace turnback::ui {
namespace {

constexpr double kNameWidth = 84;
constexpr double kClockHeight = 20;
constexpr double kHour = 3600;

}  // namespace

DutyChart::DutyChart(StockDesk& desk, QScrollBar& rows) : Canvas("Duties"), desk_(desk), scroll_(rows) {
    connect(&desk, &StockDesk::studyChanged, this, &DutyChart::takeStudy);
    connect(&desk, &StockDesk::newsChanged, this, [this] { update(); });
    connect(&desk.workbench().selection, &Selection::focusChanged, this, &DutyChart::revealSelection);
    connect(&rows, &QScrollBar::valueChanged, this, [this] { update(); });
}

void DutyChart::setOnlyChanged(bool only) {
    onlyChanged_ = only;
    takeStudy();
}

void DutyChart::takeStudy() {
    study_ = desk_.study();
    rows_ = study_ ? dutyRowsOf(*study_, onlyChanged_) : std::vector<DutyRow>();
    update();
    if (!study_ || study_->report.trips.empty()) return;
    colours_ = LineColours(*study_->situation);
    const std::vector<StockTrip>& trips = study_->report.trips;
    const double first = kHour * std::floor(secondsOf(trips.front().departure) / kHour - 0.25);
    const double length =
        kHour * std::ceil(secondsOf(std::ranges::max(trips, {}, &StockTrip::arrival).arrival) / kHour + 0.25) - first;
    const bool isAnotherDay =
        std::abs(std::exchange(dayFrom_, first) - first) + std::abs(std::exchange(dayLength_, length) - length) > kHour;
    fitScrollBar();
    if (!isAnotherDay) return;
    // Wide enough for the trains' numbers, from just before the disruption.
    const Situation& situation = desk_.workbench().document.situation();
    situation.scenario().disruptions.empty() ? resetView() : setSpan(secondsOf(situation.now()) - kHour, 7 * kHour);
}

void DutyChart::resetView() {
    setSpan(dayFrom_, dayLength_);
}

void DutyChart::setSpan(double from, double length) {
    length_ = std::clamp(length, kHour, std::max(kHour, dayLength_));
    from_ = std::clamp(from, dayFrom_, std::max(dayFrom_, dayFrom_ + dayLength_ - length_));
    update();
}

void DutyChart::fitScrollBar() {
    scroll_.setRange(0,
                     std::max(0, static_cast<int>(rowHeight() * static_cast<double>(rows_.size()) - plot().height())));
    scroll_.setPageStep(static_cast<int>(plot().height()));
    scroll_.setSingleStep(static_cast<int>(rowHeight()));
}

void DutyChart::resizeEvent(QResizeEvent* /*event*/) {
    fitScrollBar();
}

QRectF DutyChart::plot() const {
    return QRectF(rect()).adjusted(kNameWidth, kClockHeight, 0, 0);
}

double DutyChart::rowHeight() const {
    return fontMetrics().height() + 5;
}

double DutyChart::xOf(Time time) const {
    return kNameWidth + (secondsOf(time) - from_) / length_ * plot().width();
}

double DutyChart::topOf(std::size_t row) const {
    return kClockHeight + rowHeight() * static_cast<double>(row) - scroll_.value();
}

QRectF DutyChart::boxOf(std::size_t row, const StockTrip& trip) const {
    return {QPointF(xOf(trip.departure), topOf(row) + 3), QPointF(xOf(trip.arrival), topOf(row + 1) - 3)};
}

QRectF DutyChart::barOf(const std::string& train) const {
    for (std::size_t row = 0; row < rows_.size(); ++row) {
        const auto trip = std::ranges::find(rows_[row].trips, train, &StockTrip::train);
        if (trip != rows_[row].trips.end()) return boxOf(row, **trip);
    }
    return {};
}

void DutyChart::revealSelection() {
    const Selection& selection = desk_.workbench().selection;
    QRectF bar = barOf(selection.train());
    // Of a train's units, the one that the selected order moves.
    for (std::size_t row = 0; row < rows_.size(); ++row) {
        if (std::ranges::any_of(rows_[row].orders, [&](const ShuntingMove* order) {
                return order->train == selection.train() && order->time == selection.time();
            }))
            bar = QRectF(xOf(*selection.time()), topOf(row), 1, rowHeight());
    }
    if (!bar.isEmpty() && !plot().intersects(bar)) pan(plot().center() - bar.center());
    update();
}

const DutyRow* DutyChart::rowAt(QPointF at) const {
    const auto row = static_cast<std::size_t>(std::max(0.0, at.y() - topOf(0)) / rowHeight());
    return at.y() >= kClockHeight && row < rows_.size() ? &rows_[row] : nullptr;
}

const StockTrip* DutyChart::tripAt(QPointF at) const {
    const DutyRow* row = rowAt(at);
    if (row == nullptr || at.x() < kNameWidth) return nullptr;
    const auto found = std::ranges::find_if(row->trips, [&](const StockTrip* trip) {
        return xOf(trip->departure) - 2 <= at.x() && at.x() <= xOf(trip->arrival) + 2;
    });
    return found == row->trips.end() ? nullptr : *found;
}

void DutyChart::click(QPointF at) {
    const StockTrip* trip = tripAt(at);
    Selection& selection = desk_.workbench().selection;
    trip != nullptr ? selection.focusOn(trip->train, trip->from, trip->departure) : selection.focusOn({}, {}, {});
}

void DutyChart::pan(QPointF by) {
    scroll_.setValue(scroll_.value() - qRound(by.y()));
    setSpan(from_ - by.x() / plot().width() * length_, length_);
}

void DutyChart::zoom(QPointF centre, double factor, Qt::KeyboardModifiers /*modifiers*/) {
    // Over the names there is no time to zoom in on, so the wheel scrolls.
    if (centre.x() < kNameWidth) return pan({0, 12 * rowHeight() * std::log(factor)});
    const double share = (centre.x() - kNameWidth) / plot().width();
    const double length = std::max(kHour, length_ / factor);
    setSpan(from_ + share * (length_ - length), length);
}

QString DutyChart::tipAt(QPointF at) const {
    const DutyRow* row = rowAt(at);
    if (row == nullptr) return {};
    const Network& network = study_->situation->network();
    QStringList lines;
    if (const StockTrip* trip = tripAt(at)) {
        lines << QString("%1: %2 %3 to %4 %5")
                     .arg(qt(trip->label), qt(network[trip->from].label()), clockText(trip->departure),
                          qt(network[trip->to].label()), clockText(trip->arrival))
              << (trip->units.empty() ? "No unit" : qt(namesOf(study_->plan.circulation, trip->units)))
              << QString("Up to %1 passengers, %2 seats").arg(countText(trip->load), countText(trip->seats));
    } else if (row->unit) {
        const Duty& duty = study_->plan.circulation[*row->unit];
        lines << QString("%1 starts the day at %2").arg(qt(duty.unit), qt(network[duty.depot].label()));
    }
    for (const ShuntingMove* order : row->orders) {
        if (std::abs(xOf(order->time) - at.x()) <= 2 * kClickReach)
            lines << QString("%1 (%2)").arg(qt(order->text), qt(nameOf(order->change)));
    }
    return lines.join('\n');
}

void DutyChart::paint(QPainter& painter, const Theme& theme) {
    if (rows_.empty()) {
        const QString hint = study_ ? "No unit has a changed order." : "";
        return drawHint(painter, rect(), desk_.isWorking() ? "Working…" : hint, theme);
    }
    painter.setFont(scaledFont(font(), 0.82));
    paintClock(painter, theme);
    painter.setRenderHint(QPainter::Antialiasing);
    for (std::size_t row = 0; row < rows_.size(); ++row) {
        if (topOf(row + 1) < kClockHeight || topOf(row) > height()) continue;
        const std::optional<std::size_t> unit = rows_[row].unit;
        painter.setClipRect(QRectF(0, kClockHeight, kNameWidth, height()));
        painter.setPen(unit ? theme.ink : theme.danger);
        const QString name = unit ? qt(study_->plan.circulation[*unit].unit) : "No unit";
        painter.drawText(QRectF(6, topOf(row), kNameWidth, rowHeight()), Qt::AlignVCenter,
                         painter.fontMetrics().elidedText(name, Qt::ElideMiddle, static_cast<int>(kNameWidth) - 10));
        painter.setClipRect(plot());
        paintTrips(painter, theme, row);
        paintShuntingMoves(painter, theme, row);
    }
    paintSelection(painter, theme);
    painter.setClipping(false);
}

void DutyChart::paintClock(QPainter& painter, const Theme& theme) const {
    const Situation& situation = *study_->situation;
    const auto shade = [&](double left, double right, const QColor& colour) {
        painter.fillRect(QRectF(QPointF(left, kClockHeight), QPointF(right, height())) & plot(), colour);
    };
    if (xOf(situation.now()) > kNameWidth) shade(kNameWidth, xOf(situation.now()), withAlpha(theme.softInk, 26));
    if (situation.allClear() > situation.now())
        shade(xOf(situation.now()), xOf(situation.allClear()), withAlpha(theme.danger, 16));
    int step = 900;
    while (step / length_ * plot().width() < 64) step *= 2;
    for (int second = std::max(0, static_cast<int>(from_) / step * step); second < from_ + length_; second += step) {
        const double x = xOf(Time(Seconds(second)));
        if (x < kNameWidth) continue;
        painter.setPen(theme.grid);
        painter.drawLine(QPointF(x, kClockHeight - 3), QPointF(x, height()));
        painter.setPen(theme.softInk);
        painter.drawText(QRectF(x - 40, 0, 80, kClockHeight - 2), Qt::AlignCenter, clockText(Time(Seconds(second))));
    }
}

void DutyChart::paintTrips(QPainter& painter, const Theme& theme, std::size_t row) const {
    const auto& [unit, trips, orders] = rows_[row];
    const Situation& situation = *study_->situation;
    const auto write = [&](const QRectF& box, const QString& text, const QColor& colour) {
        painter.setPen(colour);
        if (painter.fontMetrics().horizontalAdvance(text) + 2 <= box.width())
            painter.drawText(box, Qt::AlignCenter, text);
    };
    QRectF before(kNameWidth, topOf(row), 0, rowHeight());
    for (const StockTrip* trip : trips) {
        const QRectF box = boxOf(row, *trip);
        const LineColour line = colours_.of(situation.findRunning(study_->plan, trip->train)->line);
        const QColor colour = unit ? line.in(theme) : theme.danger;
        painter.setPen(QPen(colour, 1, unit ? Qt::SolidLine : Qt::DashLine));
        painter.setBrush(withAlpha(colour, 60));
        painter.drawRoundedRect(box, 2, 2);
        if (trip->units.size() > 1)
            painter.fillRect(QRectF(box.left(), box.bottom() - 1.5, box.width(), 2.5), theme.ink);
        write(box & plot(), qt(trip->train), theme.ink);
        const QRectF pause(QPointF(before.right(), box.top()), box.bottomLeft());
        if (unit) write(pause.adjusted(5, 0, -5, 0) & plot(), qt(situation.network()[trip->from].code), theme.softInk);
        before = box;
    }
    if (!unit) return;
    const StationId night = trips.empty() ? study_->plan.circulation[*unit].depot : trips.back()->to;
    const QString place = qt(situation.network()[night].label());
    painter.setPen(theme.softInk);
    painter.drawText(QRectF(std::max(kNameWidth, before.right()) + 12, topOf(row), width(), rowHeight()),
                     Qt::AlignVCenter, trips.empty() ? "stands by at " + place : place);
}

void DutyChart::paintShuntingMoves(QPainter& painter, const Theme& theme, std::size_t row) const {
    for (const ShuntingMove* order : rows_[row].orders) {
        const bool isChanged = order->change != ShuntingMove::Change::None;
        if (order->isWhole && !isChanged) continue;
        const QPointF centre(xOf(order->time) + (order->couples ? -4 : 4), topOf(row) + rowHeight() / 2);
        const double tip = order->couples ? -4.5 : 4.5;
        painter.setPen(QPen(isChanged ? theme.danger : theme.ink, 1));
        painter.setBrush(isChanged ? theme.danger : theme.paper);
        painter.drawPolygon(
            QPolygonF({centre + QPointF(0, tip), centre + QPointF(-4.5, -tip), centre + QPointF(4.5, -tip)}));
    }
}

// The units of the selected train are tied together.
void DutyChart::paintSelection(QPainter& painter, const Theme& theme) const {
    std::map<const StockTrip*, QRectF> earlier;
    painter.setPen(QPen(theme.ink, 2));
    painter.setBrush(Qt::NoBrush);
    for (std::size_t row = 0; row < rows_.size(); ++row) {
        for (const StockTrip* trip : rows_[row].trips) {
            if (trip->train != desk_.workbench().selection.train()) continue;
            const QRectF box = boxOf(row, *trip);
            painter.drawRoundedRect(box.adjusted(-1, -1, 1, 1), 2, 2);
            if (earlier.contains(trip)) painter.drawLine(earlier[trip].bottomLeft(), box.topLeft());
            earlier[trip] = box;
        }
    }
}

}  // namespace turnback::ui
