#pragma once

#include <functional>
#include <optional>
#include <vector>

#include <QWidget>

#include "engine/passengers/flows/day_curve.h"
#include "engine/passengers/spread.h"

namespace turnback::ui {

/// What a chart shows, without colours: those follow from the theme.
struct ChartContent {
    /// Each look has its own colour and stroke.
    enum class Look : std::uint8_t { Main, Reference, Limit, Mark };
    struct Series {
        QString name;
        Look look;
        QList<QPointF> points;
    };
    struct Tick {
        double at;
        QString text;
    };

    QString title;
    /// A line chart has curves, over an x axis that has these ticks and runs from `from` to `until`.
    std::vector<Series> curves;
    std::vector<Tick> ticks;
    double from = 0;
    double until = 1;
    /// A bar or box chart has categories instead. Each category gets either one box, or a bar from every series; only
    /// the y of a series' points is used.
    QStringList categories;
    std::vector<Series> bars;
    std::vector<Spread> boxes;

    /// Makes the x axis a clock, with x in seconds of the service day.
    void spanTime(Time first, Time last);
    /// Adds a curve with a point for each minute of the axis. Call `spanTime` first.
    void addCurve(const QString& name, Look look, const DayCurve& curve);
};

/// A line, bar or box chart in the window's colours. Titles and labels are shown as plain text, never as mark-up.
class Chart : public QWidget {
    Q_OBJECT

public:
    explicit Chart(const QString& name, QWidget* parent = nullptr);

    void setContent(ChartContent content);
    [[nodiscard]] const ChartContent& content() const { return content_; }
    /// Draws a vertical line across the curves at this x, or removes it.
    void setMarker(std::optional<double> at);

Q_SIGNALS:
    /// The user has clicked a line chart at this x.
    void clickedAt(double at);

protected:
    void changeEvent(QEvent* event) override;

private:
    class View;

    ChartContent content_;
    View* view_;
};

}  // namespace turnback::ui
