#pragma once

#include <QIcon>

namespace turnback::ui {

/// One of the line drawings in `resources/icons`. It takes the colour of the text, so it suits every theme.
QIcon iconOf(const QString& name);

}  // namespace turnback::ui
