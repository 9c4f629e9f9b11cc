#include "ui/common/time_slider.h"

#include <QBoxLayout>
#include <QLabel>
#include <QSlider>

#include "ui/common/text.h"
#include "ui/common/theme.h"

namespace turnback::ui {

TimeSlider::TimeSlider(const QString& name, QWidget* parent)
    : QWidget(parent), slider_(new QSlider(Qt::Horizontal)), clock_(new QLabel) {
    slider_->setObjectName(name);
    slider_->setAccessibleName(name);
    slider_->setPageStep(15);
    clock_->setFont(scaledFont(font(), 1, true));
    clock_->setMinimumWidth(clock_->fontMetrics().horizontalAdvance("00:00 "));
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(8, 2, 8, 2);
    layout->addWidget(clock_);
    layout->addWidget(slider_, 1);
    connect(slider_, &QSlider::sliderReleased, this, &TimeSlider::released);
    connect(slider_, &QSlider::valueChanged, this, [this] {
        clock_->setText(clockText(time()));
        Q_EMIT moved(time());
    });
}

void TimeSlider::setRange(Time first, Time last) {
    const QSignalBlocker quiet(this);
    slider_->setRange(secondsOf(first) / 60, (secondsOf(last) + 59) / 60);
}

void TimeSlider::setTime(Time time) {
    const QSignalBlocker quiet(this);
    slider_->setValue(secondsOf(time) / 60);
    clock_->setText(clockText(this->time()));
}

bool TimeSlider::isHeld() const {
    return slider_->isSliderDown();
}

Time TimeSlider::time() const {
    return Time(minutes(slider_->value()));
}

}  // namespace turnback::ui
