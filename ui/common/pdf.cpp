#include "ui/common/pdf.h"

#include <QBuffer>

namespace turnback::ui {

QByteArray printPdf(const QString& title, QPageLayout::Orientation orientation,
                    const std::function<void(QPdfWriter&)>& print) {
    QBuffer file;
    file.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&file);
    pdf.setTitle(title);
    pdf.setCreator("Turnback");
    pdf.setResolution(kDotsPerInch);
    pdf.setPageLayout({QPageSize(QPageSize::A4), orientation, {12, 12, 12, 10}, QPageLayout::Millimeter});
    print(pdf);
    return file.data();
}

}  // namespace turnback::ui
