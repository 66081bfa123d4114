#pragma once

namespace leeway::ui {

enum class Appearance { System, Light, Dark };

/// Names the application, which tells Qt where its settings are kept, and gives it its icon and its look.
void prepareApplication();

Appearance rememberedAppearance();
/// Applies it to the whole application, and remembers it.
void setAppearance(Appearance appearance);

}  // namespace leeway::ui
