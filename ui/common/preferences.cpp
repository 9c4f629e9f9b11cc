#include "ui/common/preferences.h"

#include <QApplication>
#include <QFileInfo>
#include <QMainWindow>
#include <QPainter>
#include <QProxyStyle>
#include <QSettings>
#include <QSplitter>
#include <QStyleOption>

#include "ui/common/theme.h"

namespace turnback::ui {
namespace {

/// Fusion outlines a field or a chosen tool in a darker shade of the window, which on a dark palette cannot be seen.
class OutlinedStyle : public QProxyStyle {
public:
    OutlinedStyle() : QProxyStyle("Fusion") {}

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        const Theme theme = Theme::of(option->palette);
        const bool isChosenTool = element == PE_PanelButtonTool && option->state.testFlag(State_On);
        if (!theme.isDark || (element != PE_IndicatorCheckBox && element != PE_FrameLineEdit && !isChosenTool)) return;
        painter->save();
        painter->setPen(isChosenTool || option->state.testFlag(State_HasFocus) ? theme.accent : theme.rail);
        painter->setBrush(Qt::NoBrush);
        painter->drawRect(option->rect.adjusted(0, 0, -1, -1));
        painter->restore();
    }

    /// Fusion sets the titles of the menu bar so tightly that they touch its edges.
    QSize sizeFromContents(ContentsType type, const QStyleOption* option, const QSize& size,
                           const QWidget* widget) const override {
        return QProxyStyle::sizeFromContents(type, option, size, widget) +
               (type == CT_MenuBarItem ? QSize(0, 5) : QSize(0, 0));
    }
};

QPalette paletteOf(const Theme& theme) {
    const QColor chrome = theme.isDark ? QColor(0x2a3037) : QColor(0xeff1f3);
    QPalette palette(chrome, chrome);
    palette.setColor(QPalette::Base, theme.paper);
    palette.setColor(QPalette::AlternateBase, theme.isDark ? QColor(0x22272c) : QColor(0xf6f8f9));
    palette.setColor(QPalette::Highlight, theme.isDark ? QColor(0x2a6a96) : theme.accent);
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::PlaceholderText, theme.softInk);
    palette.setColor(QPalette::Link, theme.accent);
    for (const QPalette::ColorRole role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText}) {
        palette.setColor(role, theme.ink);
        palette.setColor(QPalette::Disabled, role, theme.rail);
    }
    return palette;
}

}  // namespace

QStringList recentFiles() {
    QStringList files = QSettings().value("recent").toStringList();
    files.removeIf([](const QString& path) { return !QFileInfo::exists(path); });
    return files;
}

void rememberRecentFile(const QString& path) {
    constexpr qsizetype kMostRecent = 8;
    QStringList files = recentFiles();
    files.removeAll(path);
    files.prepend(path);
    QSettings().setValue("recent", files.mid(0, kMostRecent));
}

void saveLayout(const QMainWindow& window) {
    QSettings settings;
    settings.setValue("layout/window", window.saveGeometry());
    for (const QSplitter* splitter : window.centralWidget()->findChildren<QSplitter*>()) {
        // One that has never been shown has no sizes worth keeping.
        if (!splitter->objectName().isEmpty() && splitter->isVisible())
            settings.setValue("layout/" + splitter->objectName(), splitter->saveState());
    }
}

void restoreLayout(QMainWindow& window) {
    const QSettings settings;
    window.restoreGeometry(settings.value("layout/window").toByteArray());
    for (QSplitter* splitter : window.centralWidget()->findChildren<QSplitter*>()) {
        if (!splitter->objectName().isEmpty())
            splitter->restoreState(settings.value("layout/" + splitter->objectName()).toByteArray());
    }
}

Appearance appearance() {
    return static_cast<Appearance>(std::clamp(QSettings().value("appearance").toInt(), 0, 2));
}

void setAppearance(Appearance chosen) {
    if (dynamic_cast<OutlinedStyle*>(QApplication::style()) == nullptr) QApplication::setStyle(new OutlinedStyle);
    static const QPalette system = QApplication::palette();
    QSettings().setValue("appearance", static_cast<int>(chosen));
    QApplication::setPalette(
        chosen == Appearance::System ? system : paletteOf(chosen == Appearance::Dark ? Theme::dark() : Theme::light()));
}

}  // namespace turnback::ui
