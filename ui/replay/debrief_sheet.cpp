#include "ui/replay/debrief_sheet.h"

#include <QAbstractTextDocumentLayout>
#include <QTextDocument>

#include "ui/common/pdf.h"
#include "ui/common/text.h"

namespace turnback::ui {
namespace {

using enum Records::Format;

QString tableHtml(const Records& records) {
    const auto cell = [](const char* tag, Records::Format format, const QString& text) {
        return QString("<%1 align='%2' style='white-space:%3'>%4</%1>")
            .arg(tag, isFigure(format) ? "right" : "left", format == Text ? "normal" : "pre", text.toHtmlEscaped());
    };
    QString html = "<table width='100%' cellspacing='0' cellpadding='3'><thead><tr bgcolor='#e4e8eb'>";
    for (const Records::Column& column : records.columns) html += cell("th", column.format, column.title);
    html += "</tr></thead>";
    bool isShaded = true;
    for (const std::vector<Records::Cell>& row : records.rows) {
        html += (isShaded = !isShaded) ? "<tr bgcolor='#f4f6f8'>" : "<tr>";
        for (std::size_t column = 0; column < row.size(); ++column)
            html += cell("td", records.columns[column].format, textOf(row[column], records.columns[column].format));
        html += "</tr>";
    }
    return html + "</table>";
}

QImage pictureOf(ChartContent content, QSize size) {
    constexpr int kSharpness = 3;
    Chart chart("Printed chart");
    chart.setPalette(QPalette(Qt::white, Qt::white));
    chart.setAttribute(Qt::WA_DontShowOnScreen);
    chart.resize(size);
    chart.show();
    chart.setContent(std::move(content));
    QImage image(size * kSharpness, QImage::Format_RGB32);
    image.setDevicePixelRatio(kSharpness);
    chart.render(&image);
    return image;
}

}  // namespace

Records outcomeRecords(const Debrief& debrief) {
    const Outcome& normal = debrief.yardsticks.normal;
    Records records{{{"Run", Code},
                     {"Points", Count, "Against normal service; fewer is better"},
                     {"Delay, h", Count, "Simulated, with each plan known only from when it was issued"},
                     {"Give up", Count},
                     {"Cost", Change, "Operating cost, against normal service"},
                     {"Deviation", Count},
                     {"Conflicts", Count, "Rules broken, against the real incident"},
                     {"Measures"}}};
    for (const Outcome* outcome : debrief.outcomes()) {
        records.rows.push_back({qt(outcome->name), outcome->points, outcome->simulated.lateness.minutes / 60,
                                outcome->simulated.lateness.gaveUp,
                                outcome->score.objectives.operatingCost - normal.score.objectives.operatingCost,
                                outcome->score.objectives.deviation, static_cast<double>(outcome->conflicts.size()),
                                qt(outcome->measures)});
    }
    return records;
}

Records decisionRecords(const Debrief& debrief) {
    Records records{{{"Time", Clock},
                     {"News"},
                     {"Orders"},
                     {"Points lost", Count,
                      "By how many points the best result still possible with hindsight got worse. It includes the "
                      "price of a wrong forecast."}}};
    if (debrief.trainee)
        records.columns.push_back(
            {"Engine's", Count, "The same for the engine's decision on that news, in its own run"});
    records.columns.push_back({"Better with hindsight"});
    for (std::size_t index = 0; index < debrief.subject().decisions.size(); ++index) {
        const auto& [time, news, orders, cost] = debrief.subject().decisions[index];
        records.rows.push_back({time, qt(news), qt(orders), cost});
        if (debrief.trainee) records.rows.back().emplace_back(debrief.yardsticks.engine.decisions.at(index).cost);
        records.rows.back().emplace_back(qt(debrief.subject().advice.at(index)));
    }
    const double least = debrief.hindsight().points;
    records.rows.push_back(
        {{}, QString("In all: the points behind hindsight"), {}, debrief.subject().outcome.points - least});
    if (debrief.trainee) records.rows.back().emplace_back(debrief.yardsticks.engine.outcome.points - least);
    records.rows.back().emplace_back();
    return records;
}

ChartContent overdueChart(const Debrief& debrief, const Outcome* chosen) {
    using Look = ChartContent::Look;
    const Yardsticks& yardsticks = debrief.yardsticks;
    std::vector<std::pair<const Outcome*, Look>> shown{{&debrief.subject().outcome, Look::Main},
                                                       {&debrief.hindsight(), Look::Mark},
                                                       {&yardsticks.cancellation, Look::Limit}};
    const bool isFurther =
        chosen != nullptr && std::ranges::count(shown, chosen, &std::pair<const Outcome*, Look>::first) == 0;
    if (isFurther || debrief.trainee)
        shown.emplace_back(isFurther ? chosen : &yardsticks.engine.outcome, Look::Reference);
    const Time first = yardsticks.engine.decisions.empty()
                           ? Time()
                           : std::max(Time(), yardsticks.engine.decisions.front().time - minutes(30));
    Time last = first + minutes(60);
    for (const auto& [outcome, look] : shown) {
        const std::vector<double>& counts = outcome->overdue.byMinute();
        const auto lastOverdue = std::find_if(counts.rbegin(), counts.rend(), [](double count) { return count >= 1; });
        last = std::max(last, Time(minutes(static_cast<int>(counts.rend() - lastOverdue))));
    }
    ChartContent content{.title = "Passengers who should have arrived, and have not"};
    content.spanTime(first, last);
    for (const auto& [outcome, look] : shown)
        content.addCurve(qt(outcome->name).remove("Engine, ").replace("Plain cancellation", "Cancelling"), look,
                         outcome->overdue);
    return content;
}

QString pointsExplained(const Exercise& exercise) {
    return QString(
               "Points, against normal service: 1 for each minute of passengers' delay, %1 for each unit of operating "
               "cost, and %2 for each of deviation. Fewer is better. The delay is simulated, with passengers who hear "
               "of each plan only when it is issued, so it is higher than the desk's forecast. The engine decides by "
               "these points, whereas the desk's recommendation weighs cost and change more.")
        .arg(exercise.costWeight)
        .arg(exercise.deviationWeight);
}

QByteArray printDebrief(const Scenario& scenario, const Exercise& exercise, const Debrief& debrief, const QFont& font) {
    constexpr QSize kChartSize(690, 260);
    const auto paragraph = [](const QString& text) { return "<p>" + text.toHtmlEscaped() + "</p>"; };
    QString html = "<body style='color:#1c2329'><h1>Debrief: " + qt(exercise.name).toHtmlEscaped() + "</h1>" +
                   paragraph(qt(scenario.name) + ". " + qt(scenario.note));
    for (const std::string& sentence : conclusionsOf(debrief))
        html += "<p><b>" + qt(sentence).toHtmlEscaped() + "</b></p>";
    for (const std::string& comment : detail::commentsOnReferences(debrief)) html += paragraph(qt(comment));
    html += "<h2>What really happened</h2>";
    for (const ExerciseIncident& incident : exercise.incidents) {
        html += paragraph(QString("%1, %2–%3%4")
                              .arg(qt(placeOf(scenario.network, incident.links)), clockText(incident.start),
                                   clockText(incident.end),
                                   incident.cause.empty() ? QString() : ": " + qt(incident.cause)));
    }
    const Records decisions = decisionRecords(debrief);
    html +=
        "<h2>Results</h2>" + paragraph(pointsExplained(exercise)) + tableHtml(outcomeRecords(debrief)) +
        QString("<p><img src='chart' width='%1' height='%2'></p>").arg(kChartSize.width()).arg(kChartSize.height()) +
        "<h2>Decisions</h2>" + paragraph("Points lost: " + decisions.columns[3].explanation) + tableHtml(decisions);

    QFont small = font;
    small.setPointSizeF(7.5);
    return printPdf("Debrief: " + qt(exercise.name), QPageLayout::Portrait, [&](QPdfWriter& pdf) {
        QTextDocument document;
        document.documentLayout()->setPaintDevice(&pdf);
        document.setDefaultFont(small);
        document.setPageSize(QSizeF(pdf.width(), pdf.height()));
        document.addResource(QTextDocument::ImageResource, QUrl("chart"), pictureOf(overdueChart(debrief), kChartSize));
        document.setHtml(html);
        document.print(&pdf);
    });
}

}  // namespace turnback::ui
