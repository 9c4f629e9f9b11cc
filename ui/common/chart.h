#pragma once

#include <functional>
#include <optional>
#include <vector>

#include <QWidget>

#include "engine/flows/day_curve.h"
#include "engine/passengers/spread.h"

namespace turnback::ui {

/// What a chart shows, without colours: those follow from the theme.
struct ChartContent {
    /// Each has a stroke of its own as well as a colour.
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
    /// Curves over an axis with these ticks and ends.
    std::vector<Series> curves;
    std::vector<Tick> ticks;
    double from = 0;
    double until = 1;
    /// Or for each category, a bar from every series, whose x does not matter, or one box.
    QStringList categories;
    std::vector<Series> bars;
    std::vector<Spread> boxes;

    /// Makes the axis a clock, in seconds of the service day.
    void spanTime(Time first, Time last);
    /// Over the time that is spanned.
    void addCurve(const QString& name, Look look, const DayCurve& curve);
};

/// A line, bar or box chart in the window's colours. Its texts stay text.
class Chart : public QWidget {
    Q_OBJECT

public:
    explicit Chart(const QString& name, QWidget* parent = nullptr);

    void setContent(ChartContent content);
    [[nodiscard]] const ChartContent& content() const { return content_; }
    /// A line across the curves.
    void setMarker(std::optional<double> at);

Q_SIGNALS:
    /// On a chart of curves.
    void clickedAt(double at);

protected:
    void changeEvent(QEvent* event) override;

private:
    class View;

    ChartContent content_;
    View* view_;
};

}  // namespace turnback::ui
