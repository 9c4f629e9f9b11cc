#include "ui/files/sheet_pen.h"

namespace turnback::ui {

SheetPen::SheetPen(QPdfWriter& pdf, const QFont& font) : painter(&pdf), pdf_(pdf), font_(font) {}

QFont SheetPen::font(double points, bool bold) const {
    QFont chosen = font_;
    chosen.setPixelSize(qRound(points * kDotsPerInch / 72));
    chosen.setBold(bold);
    return chosen;
}

double SheetPen::heightOf(const QString& text, const QFont& inFont, double width) {
    painter.setFont(inFont);
    return text.isEmpty() ? 0 : painter.boundingRect(QRectF(0, 0, width, 1e4), Qt::TextWordWrap, text).height() + 3;
}

void SheetPen::write(QRectF& area, const QString& text, const QFont& inFont, const QColor& colour) {
    const double height = heightOf(text, inFont, area.width());
    painter.setPen(colour);
    painter.drawText(area, Qt::TextWordWrap, text);
    area.setTop(std::min(area.bottom(), area.top() + height));
}

QRectF SheetPen::startPage(const QString& footer) {
    if (pages_++ > 0) pdf_.newPage();
    if (!footer.isEmpty()) footer_ = footer;
    const QRectF page(0, 0, pdf_.width(), pdf_.height() - 18);
    const QRectF line(0, page.bottom() + 4, page.width(), 14);
    painter.setFont(font(7));
    painter.setPen(theme.softInk);
    painter.drawText(line, Qt::AlignLeft,
                     painter.fontMetrics().elidedText(footer_, Qt::ElideRight, static_cast<int>(line.width()) - 60));
    painter.drawText(line, Qt::AlignRight, QString("Page %1").arg(pages_));
    return page;
}

void SheetPen::startColumns(const QString& title) {
    title_ = title;
    heading_.clear();
    columns_ = startPage();
    write(columns_, title, font(13, true));
    column_ = {columns_.topLeft(), QSizeF((columns_.width() - kGutter) / 2, columns_.height())};
}

void SheetPen::writeEntry(const QString& heading, const QString& lead, const QString& text) {
    constexpr double kHeadingHeight = 24;
    const double indent = lead.isEmpty() ? 0 : 56;
    if (column_.height() <
        heightOf(text, font(8.5), column_.width() - indent) + (heading != heading_ ? kHeadingHeight : 0)) {
        heading_.clear();
        if (column_.left() > 0) {
            startColumns(title_);
        } else {
            column_ = QRectF(QPointF(column_.right() + kGutter, columns_.top()), columns_.bottomRight());
        }
    }
    if (std::exchange(heading_, heading) != heading) {
        column_.adjust(0, 5, 0, 0);
        write(column_, heading, font(9.5, true));
    }
    QRectF beside = column_;
    QRectF body = column_.adjusted(indent, 0, 0, 0);
    write(beside, lead, font(8.5), theme.softInk);
    write(body, text, font(8.5));
    column_.setTop(body.top());
}

}  // namespace turnback::ui
