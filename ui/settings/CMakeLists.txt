leeway_sources(leeway_ui
  delay_choices.cpp delays_form.cpp fleet_form.cpp form.cpp risk_form.cpp search_form.cpp settings_column.cpp)
