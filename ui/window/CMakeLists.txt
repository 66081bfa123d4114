leeway_sources(leeway_ui
  appearance.cpp commands.cpp edit_menu.cpp export_menu.cpp exporter.cpp file_menu.cpp main_window.cpp messages.cpp
  plan_menu.cpp plan_page.cpp project_files.cpp recent_files.cpp roads_menu.cpp start_page.cpp status_bar.cpp view_menu.cpp
  steer_menu.cpp window_style.cpp)
