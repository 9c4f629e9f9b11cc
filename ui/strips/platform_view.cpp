#include "ui/strips/platform_view.h"

#include <QComboBox>
#include <QPainter>

#include "ui/common/drawing.h"
#include "ui/common/station_choice.h"
#include "ui/diagram/diagram_axes.h"

namespace turnback::ui {
namespace {

QString numberOf(const Situation& situation, const Train& train) {
    return qt(train.original ? situation.originalOf(train).name : train.name);
}

}  // namespace

PlatformView::PlatformView(Workbench& workbench) : Canvas("Platform occupation"), workbench_(workbench) {
    connect(&workbench.document, &Document::situationChanged, this, [this] {
        setStation(std::nullopt);
        resetView();
    });
    connect(&workbench.selection, &Selection::focusChanged, this, [this] { update(); });
}

void PlatformView::setStation(std::optional<StationId> station) {
    report_ = workbench_.selection.report();
    station_ = report_ && report_->score ? station : std::nullopt;
    stays_.clear();
    update();
    if (!station_) return;
    const Situation& situation = *report_->situation;
    stays_ = detail::staysAt(situation, *report_->plan, *station_, situation.now() - minutes(30),
                             situation.allClear() + minutes(180));
    colours_ = LineColours(situation);
    rows_ = situation.network()[*station_].platforms.value_or(1);
    for (const detail::Stay& stay : stays_) rows_ = std::max(rows_, stay.row + 1);
}

void PlatformView::resetView() {
    window_ = {secondsOf(workbench_.document.situation().now() - minutes(5)) * 1.0, 0, 3600, 1};
    update();
}

DiagramFrame PlatformView::frame() const {
    const double line = fontMetrics().height();
    QRectF plot = QRectF(rect()).adjusted(fontMetrics().horizontalAdvance("Platform 00") + 10, line + 12, -8, -12);
    plot.setHeight(std::clamp(plot.height(), 1.0, rows_ * 3.2 * line));
    return {plot, window_};
}

QRectF PlatformView::boxOf(const detail::Stay& stay) const {
    const DiagramFrame shown = frame();
    const double left = shown.x(secondsOf(stay.from));
    return {QPointF(left, shown.y(1.0 * stay.row / rows_) + 2),
            QPointF(std::max(left + 2, shown.x(secondsOf(stay.until))), shown.y((stay.row + 1.0) / rows_) - 2)};
}

QString PlatformView::nameOfRow(int row) const {
    const Station& station = report_->situation->network()[*station_];
    if (row < station.platforms.value_or(rows_)) return QString("Platform %1").arg(row + 1);
    return station.yard ? "Yard" : row < *station.platforms + station.sidings ? "Siding" : "Further";
}

void PlatformView::paint(QPainter& painter, const Theme& theme) {
    if (!station_)
        return drawHint(painter, rect(), "This plan turns no line. Click a station on the map to see its platforms.",
                        theme);
    const DiagramFrame shown = frame();
    paintClock(painter, rect(), shown, theme);
    for (int row = 0; row < rows_; ++row) {
        const QRectF band(QPointF(0, shown.y(1.0 * row / rows_)),
                          QPointF(shown.plot.right(), shown.y((row + 1.0) / rows_)));
        painter.setPen(theme.grid);
        painter.drawLine(band.bottomLeft(), band.bottomRight());
        painter.setPen(theme.softInk);
        if (band.height() >= fontMetrics().height() - 2)
            painter.drawText(band.adjusted(8, 0, 0, 0), Qt::AlignVCenter, nameOfRow(row));
    }
    painter.setClipRect(shown.plot.toRect());
    painter.setFont(scaledFont(font(), 0.85));
    for (const detail::Stay& stay : stays_) paintStay(painter, theme, stay);
}

// A set that changes trains is drawn solid, and ends in the colour that it leaves in. A train that only calls is pale.
void PlatformView::paintStay(QPainter& painter, const Theme& theme, const detail::Stay& stay) const {
    const QRectF box = boxOf(stay) & frame().plot;
    if (box.isEmpty()) return;
    const auto isSelected = [&](const Train* train) {
        return train != nullptr && workbench_.selection.includes(*train);
    };
    const QColor colour = colours_.of((stay.in != nullptr ? stay.in : stay.out)->line).in(theme);
    painter.fillRect(box, withAlpha(colour, stay.in == stay.out ? 110 : 255));
    if (stay.out != nullptr && stay.in != stay.out)
        painter.fillRect(box.adjusted(std::max(0.0, box.width() - 5), 0, 0, 0), colours_.of(stay.out->line).in(theme));
    painter.setPen(isSelected(stay.in) || isSelected(stay.out) ? QPen(theme.ink, 2) : QPen(theme.paper, 1));
    if (box.width() > 3) painter.drawRect(box);
    if (stay.in == stay.out) return;
    const Situation& situation = *report_->situation;
    const QString in = stay.in != nullptr      ? numberOf(situation, *stay.in)
                       : stay.out->isReserve() ? "reserve"
                                               : "stabled";
    const QString out = "→ " + (stay.out != nullptr ? numberOf(situation, *stay.out) : "stabled");
    painter.setPen(inkOn(colour));
    for (const QString& text : {in + "\n" + out, in + " " + out, out}) {
        const QSizeF size = QFontMetricsF(painter.font()).size(0, text);
        if (size.width() + 2 <= box.width() && size.height() <= box.height() + 2)
            return painter.drawText(box, Qt::AlignCenter, text);
    }
}

const detail::Stay* PlatformView::stayAt(QPointF at) const {
    const auto found = std::ranges::find_if(
        stays_, [&](const detail::Stay& stay) { return boxOf(stay).adjusted(-2, 0, 2, 0).contains(at); });
    return found != stays_.end() ? &*found : nullptr;
}

void PlatformView::click(QPointF at) {
    if (const detail::Stay* stay = stayAt(at))
        workbench_.selection.focusOn((stay->out != nullptr ? stay->out : stay->in)->name, station_, stay->from);
}

void PlatformView::pan(QPointF by) {
    window_ = frame().panned({by.x(), 0});
}

void PlatformView::zoom(QPointF centre, double factor, Qt::KeyboardModifiers /*modifiers*/) {
    window_ = frame().zoomed(centre, factor, false);
}

QString PlatformView::tipAt(QPointF at) const {
    const detail::Stay* stay = stayAt(at);
    if (stay == nullptr) return "The rows count the tracks in use. They are not the real tracks' numbers.";
    const Situation& situation = *report_->situation;
    const auto labelOf = [&](const Train* train) { return qt(situation.label(*train)); };
    if (stay->in == stay->out) return labelOf(stay->in) + " runs through at " + clockText(stay->from) + ".";
    const QString comes = stay->in != nullptr ? labelOf(stay->in) + " ends at " + clockText(stay->from)
                                              : QString("The set comes from a yard or a siding");
    return comes + (stay->out != nullptr
                        ? ", and leaves as " + labelOf(stay->out) + " at " + clockText(stay->until) + "."
                        : ", and its set is put away.");
}

PlatformPanel::PlatformPanel(Workbench& workbench)
    : Panel("Platforms"),
      workbench_(workbench),
      view_(new PlatformView(workbench)),
      stations_(makeChoice("Platforms of", 22)) {
    addControl(stations_);
    addControl(new ElidedLabel("Drag to pan; the wheel zooms"), 1);
    addBody(view_);
    connect(stations_, &QComboBox::activated, this, [this] { view_->setStation(stationIn(*stations_)); });
    for (const auto signal : {&Selection::reportChanged, &Selection::focusChanged})
        connect(&workbench.selection, signal, this, &PlatformPanel::listStations);
    connect(&workbench.document, &Document::railwayChanged, stations_, &QComboBox::clear);
}

void PlatformPanel::showEvent(QShowEvent* /*event*/) {
    listStations();
}

void PlatformPanel::listStations() {
    const Selection& selection = workbench_.selection;
    if (!isVisible() || !selection.report()) return;
    StationPath stations = detail::turningStationsOf(selection.accounts());
    std::optional<StationId> chosen = selection.station();
    if (!chosen && stations_->currentIndex() >= 0 && std::ranges::count(stations, stationIn(*stations_)) > 0)
        chosen = stationIn(*stations_);
    if (chosen && std::ranges::count(stations, *chosen) == 0) stations.push_back(*chosen);
    if (!chosen && !stations.empty()) chosen = stations.front();
    stations_->clear();
    for (const StationId station : stations)
        stations_->addItem(qt(selection.report()->situation->network()[station].label()), qulonglong{station.index()});
    if (chosen) chooseStation(*stations_, *chosen);
    view_->setStation(chosen);
}

}  // namespace turnback::ui
