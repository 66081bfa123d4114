leeway_sources(leeway_ui outlook_panel.cpp progress_panel.cpp)
