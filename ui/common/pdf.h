#pragma once

#include <functional>

#include <QPageLayout>
#include <QPdfWriter>

namespace turnback::ui {

inline constexpr int kDotsPerInch = 96;

/// Returns the bytes of an A4 document that `print` fills. Its units are screen pixels, as the views' painters expect.
QByteArray printPdf(const QString& title, QPageLayout::Orientation orientation,
                    const std::function<void(QPdfWriter&)>& print);

}  // namespace turnback::ui
