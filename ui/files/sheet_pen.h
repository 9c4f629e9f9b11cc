#pragma once

#include <QPainter>

#include "ui/common/pdf.h"
#include "ui/common/theme.h"

namespace turnback::ui {

/// Writes text on the pages of a PDF, in one family of type, and numbers the pages.
class SheetPen {
public:
    static constexpr double kGutter = 24;

    SheetPen(QPdfWriter& pdf, const QFont& font);

    [[nodiscard]] QFont font(double points, bool bold = false) const;
    [[nodiscard]] double heightOf(const QString& text, const QFont& inFont, double width);
    /// Writes the text at the area's top, and moves that below it.
    void write(QRectF& area, const QString& text, const QFont& inFont, const QColor& colour = Theme::light().ink);

    /// Begins a page, and returns its area. The footer stands on every page until another is given.
    QRectF startPage(const QString& footer = {});
    /// Begins a page with a title and two columns, which `writeEntry` fills.
    void startColumns(const QString& title);
    /// Writes a text with a short lead beside it, such as a time. Its heading is written where it changes, and again at
    /// the top of a column.
    void writeEntry(const QString& heading, const QString& lead, const QString& text);

    QPainter painter;
    const Theme theme = Theme::light();

private:
    QPdfWriter& pdf_;
    QFont font_;
    QString footer_;
    int pages_ = 0;
    QString title_;
    QString heading_;
    QRectF columns_;
    QRectF column_;
};

}  // namespace turnback::ui
